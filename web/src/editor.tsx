import type { ComponentChildren } from "preact";
import { useLayoutEffect, useMemo, useRef, useState } from "preact/hooks";
import { ask, refused } from "./ask";
import { Attachments } from "./attachments";
import { useChecking } from "./checking";
import { shortcut, usePage, useWindow } from "./context";
import { download } from "./disk";
import "./editor.css";
import { Form, placed } from "./form";
import { stem } from "./named";
import { Problems } from "./problems";
import type { Edit, Path, Problem } from "./protocol";
import { useReading } from "./reading";
import { Report } from "./report";
import { Details } from "./result";
import { Source } from "./source";
import { Verdict } from "./verdict";
import { bytesOf, change, type History, redo, undo, type Work } from "./work";

interface Props {
  history: History;
  update(step: (history: History) => History): void;
  tell(notice: string, problems?: Problem[]): void;
  /** Is given the names of the files that the case lacks or cannot read. */
  missing: { current: string[] };
  language: ComponentChildren;
  messages: ComponentChildren;
  onHome(): void;
  onPick(): void;
}

/** The open case: its commands, its inputs and its result. */
export function Editor({ history, update, tell, missing, language, messages, onHome, onPick }: Props) {
  const { engine, lang, t, catalogue } = usePage();
  const { work } = history;
  const { request, form, named, files } = useReading(work);
  const checking = useChecking(request, files);
  /** With the case as it is saved, so that a report or a workbook gives the checksum of that file. */
  const cited = useMemo(() => new Map([...files, [request.name, bytesOf(work)]]), [files, request]);
  const exporting = useRef<AbortController | null>(null);
  const [focus, setFocus] = useState<{ path: Path } | null>(null);
  const [line, setLine] = useState<{ number: number } | null>(null);
  const [asText, setAsText] = useState(form === null);
  const [report, setReport] = useState<"view" | "print" | null>(null);
  /** Which of the two a narrow screen shows. */
  const [pane, setPane] = useState<"inputs" | "result">("inputs");
  const inputs = useRef<HTMLElement>(null);
  const unsaved = work.text !== work.saved;
  const showsForm = form !== null && !asText;
  const title = String(form?.values.title ?? "") || work.name;
  missing.current = [
    ...named.filter(({ source }) => source === null).map(({ name }) => name),
    ...checking.problems.flatMap(({ file }) => file ?? []),
  ];

  useLayoutEffect(() => {
    document.title = `${unsaved ? "* " : ""}${title} – jiban`;
  }, [unsaved, title]);
  useLayoutEffect(() => inputs.current?.focus(), []);
  // A workbook that is still being made would be for inputs that are no longer on screen.
  useLayoutEffect(() => () => exporting.current?.abort(), [cited]);

  const amend = (fields: Partial<Work>) => update((now) => ({ ...now, work: { ...now.work, ...fields } }));

  function edit(edits: Edit[], gesture?: string, onRefused?: () => void) {
    update((now) => {
      const answer = engine.now("edit", { ...request, text: now.work.text, edits });
      if (!refused(answer)) return change(now, answer, gesture);
      queueMicrotask(() => {
        onRefused?.();
        tell(t("The change was not made.", "変更できませんでした。"), answer.problems);
      });
      return now;
    });
  }

  function goTo(path: Path) {
    setPane("inputs");
    setAsText(false);
    setFocus({ path });
  }

  function wayTo(problem: Problem) {
    const { path, line, file } = problem;
    if (showsForm && path && placed(problem, form.keys)) return () => goTo(path);
    if (file !== null || line === null) return null;
    return () => {
      setPane("inputs");
      setAsText(true);
      setLine({ number: line });
    };
  }

  function save() {
    download(work.name, bytesOf(work));
    amend({ saved: work.text });
    const beside = [...new Set([...named.map(({ name }) => name), ...unnamed])].join(", ");
    tell(
      t(`Saved ${work.name} as a download.`, `${work.name} をダウンロードとして保存しました。`) +
        (named.length > 0 ? t(` Keep these beside it: ${beside}`, `同じ場所に次のファイルが必要です: ${beside}`) : ""),
    );
  }

  async function workbook() {
    if (exporting.current) return;
    exporting.current = new AbortController();
    const { signal } = exporting.current;
    tell(t("Making the workbook…", "XLSX を作成中…"));
    const answer = await ask(engine, cited, "workbook", request, { signal });
    exporting.current = null;
    if (signal.aborted) {
      return tell(t("No workbook was made, as the case changed.", "ケースが変わったため、XLSX の作成を中止しました。"));
    }
    if (refused(answer)) return tell(t("No workbook was made.", "XLSX を作成できません。"), answer.problems);
    const name = `${stem(work.name)}.xlsx`;
    download(
      name,
      Uint8Array.from(atob(answer.base64), (byte) => byte.charCodeAt(0)),
    );
    tell(t(`Saved ${name} as a download.`, `${name} をダウンロードとして保存しました。`));
  }

  function rename(typed: string) {
    const name = typed.replace(/[\\/:*?"<>|]/g, "_").trim() || work.name;
    amend({ name: /\.toml$/i.test(name) ? name : `${name}.toml` });
  }

  useWindow("keydown", (event) => {
    // A field that is not part of the case keeps the browser's own undo.
    const apart = document.querySelector("dialog[open], .apart:focus") !== null;
    const steps = { z: () => update(undo), y: () => update(redo), Z: () => update(redo) };
    const commands: Record<string, () => void> = { s: save, p: () => setReport("print"), ...(apart ? {} : steps) };
    const command = commands[shortcut(event)];
    if (!command) return;
    event.preventDefault();
    command();
  });

  const unnamed = [...work.files.keys()].filter((file) => !named.some(({ source }) => source === file));
  const command = (label: string, keys: string, run: () => void, disabled = false) => (
    <button type="button" class="quiet" title={keys} aria-disabled={disabled} onClick={run}>
      {label}
    </button>
  );

  return (
    <>
      <header class="bar">
        <button type="button" class="quiet brand" title={t("Start screen", "スタート画面")} onClick={onHome}>
          jiban
        </button>
        <input
          class="apart name"
          aria-label={t("File name", "ファイル名")}
          defaultValue={work.name}
          spellcheck={false}
          onInput={(event) => rename(event.currentTarget.value)}
          onBlur={(event) => {
            event.currentTarget.value = work.name;
          }}
        />
        <span class="unsaved grow">{unsaved && t("Unsaved", "未保存")}</span>
        {command(t("Undo", "元に戻す"), "Ctrl+Z", () => update(undo), history.past.length === 0)}
        {command(t("Redo", "やり直す"), "Ctrl+Y", () => update(redo), history.future.length === 0)}
        <span class="rule" />
        {command(t("New", "新規"), "", onHome)}
        {command(t("Open", "開く"), "Ctrl+O", onPick)}
        {command(t("Save", "保存"), "Ctrl+S", save)}
        {command("XLSX", "", workbook)}
        <button type="button" class="primary" title="Ctrl+P" onClick={() => setReport("view")}>
          {t("Report", "計算書")}
        </button>
        {language}
      </header>
      {messages}
      <main class="editor" data-pane={pane}>
        <Verdict checking={checking} pane={pane} onPane={setPane} />
        <div class="case-head">
          <h1 class="grow">{catalogue.methods.find(({ key }) => key === form?.method)?.name ?? work.name}</h1>
          <button type="button" class="link" onClick={() => document.getElementById("result")?.focus()} data-skip>
            {t("Skip to the result", "結果へ移動")}
          </button>
          {form && (
            <button
              type="button"
              class="link"
              onClick={() => {
                setFocus(null);
                setLine(null);
                setAsText(!asText);
              }}
            >
              {asText ? t("Show the form", "フォームで表示") : t("Show as text", "テキストで表示")}
            </button>
          )}
        </div>
        <section class="inputs" ref={inputs} tabIndex={-1} aria-label={t("Inputs", "入力")}>
          {work.notes.length > 0 && (
            <div class="banner warning">
              <ul class="grow">
                {work.notes.map((note) => (
                  <li key={note}>{note}</li>
                ))}
              </ul>
              <button type="button" onClick={() => update((now) => change(now, { notes: [] }))}>
                {t("Done", "確認済み")}
              </button>
            </div>
          )}
          <Attachments
            {...{ named, unnamed, tell }}
            files={work.files}
            onFiles={(files) => update((now) => change(now, { files }))}
          />
          {showsForm ? (
            <Form
              keys={form.keys}
              values={form.values}
              idle={form.idle}
              problems={checking.problems}
              fileNames={[...work.files.keys()]}
              lang={lang}
              focus={focus}
              onEdit={edit}
            />
          ) : (
            <Source
              text={work.text}
              line={line}
              onText={(text, gesture) => {
                setAsText(true);
                update((now) => change(now, { text }, gesture));
              }}
            />
          )}
        </section>
        <section class="result" id="result" tabIndex={-1} aria-label={t("Result", "結果")}>
          <Problems problems={checking.problems} wayTo={wayTo} />
          {checking.result && (
            <div class={checking.state === "done" ? "" : "stale"} aria-busy={checking.state === "running"}>
              <Details result={checking.result} values={form?.values ?? {}} onGo={goTo} onEdit={edit} />
            </div>
          )}
        </section>
      </main>
      {report && (
        <Report
          request={request}
          files={cited}
          print={report === "print"}
          onCover={() => {
            setReport(null);
            // Once the dialog has given the focus back.
            setTimeout(() => goTo(["document", "project"]));
          }}
          onClose={() => setReport(null)}
        />
      )}
    </>
  );
}
