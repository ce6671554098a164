import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { ask, refused } from "./ask";
import { shortcut, usePage, useWindow } from "./context";
import { Dialog } from "./dialog";
import { download } from "./disk";
import { stem } from "./named";
import { Problems } from "./problems";
import type { Answer, Case } from "./protocol";
import type { Files } from "./work";

interface Props {
  request: Case;
  files: Files;
  /** Whether to print it as soon as it is shown. */
  print: boolean;
  /** Leads to the inputs of the cover. */
  onCover(): void;
  onClose(): void;
}

/** The report, as `jiban report` writes it. Its own policy lets only its paginating script run. */
export function Report({ request, files, print: atOnce, onCover, onClose }: Props) {
  const { engine, t } = usePage();
  const [answer, setAnswer] = useState<Answer<"report"> | null>(null);
  const frame = useRef<HTMLIFrameElement>(null);
  const html = answer && !refused(answer) ? answer.html : null;
  const print = () => frame.current?.contentWindow?.print();

  useLayoutEffect(() => {
    const control = new AbortController();
    const { signal } = control;
    setAnswer(null);
    ask(engine, files, "report", request, { signal }).then((made) => signal.aborted || setAnswer(made));
    return () => control.abort();
  }, [engine, files, request]);
  useWindow("keydown", (event) => shortcut(event) === "p" && print());

  function loaded() {
    const report = frame.current?.contentDocument;
    // In a frame, a link of the contents would lead to the page around it.
    report?.addEventListener("click", (event) => {
      const link = (event.target as Element).closest("a");
      if (!link) return;
      event.preventDefault();
      report.getElementById(link.hash.slice(1))?.scrollIntoView();
    });
    report?.addEventListener("keydown", (event) => {
      if (event.key === "Escape") onClose();
      if (shortcut(event) !== "p") return;
      event.preventDefault();
      print();
    });
    if (atOnce) print();
  }

  const actions = (
    <>
      <button type="button" onClick={onCover}>
        {t("Fill in the cover", "表紙を記入")}
      </button>
      <button type="button" class="primary" autofocus aria-disabled={!html} onClick={print}>
        {t("Print or PDF", "印刷・PDF")}
      </button>
      <button
        type="button"
        aria-disabled={!html}
        onClick={() => html && download(`${stem(request.name)}.html`, new TextEncoder().encode(html))}
      >
        {t("Save as HTML", "HTML で保存")}
      </button>
    </>
  );
  return (
    <Dialog wide title={t("Report", "計算書")} actions={actions} onClose={onClose}>
      {!answer && <p role="status">{t("Calculating…", "計算中…")}</p>}
      {answer && refused(answer) && <Problems problems={answer.problems} />}
      {html && (
        <iframe
          ref={frame}
          title={t("Report", "計算書")}
          sandbox="allow-same-origin allow-scripts allow-modals"
          srcdoc={html}
          onLoad={loaded}
        />
      )}
    </Dialog>
  );
}
