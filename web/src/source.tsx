import { useLayoutEffect, useRef } from "preact/hooks";
import { usePage } from "./context";

interface Props {
  text: string;
  /** A new object selects that line. */
  line: { number: number } | null;
  onText(text: string, gesture: string): void;
}

/** The case file as text, for what the form cannot show. */
export function Source({ text, line, onText }: Props) {
  const { t } = usePage();
  const area = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => {
    if (!line || !area.current) return;
    const lines = area.current.value.split("\n");
    const start = lines.slice(0, line.number - 1).reduce((sum, { length }) => sum + length + 1, 0);
    area.current.setSelectionRange(start, start);
    area.current.focus();
    area.current.setSelectionRange(start, start + (lines[line.number - 1]?.length ?? 0));
  }, [line]);
  return (
    <textarea
      ref={area}
      class="case-text"
      aria-label={t("The case file", "ケースファイル")}
      spellcheck={false}
      value={text.replaceAll("\r\n", "\n")}
      onInput={({ currentTarget: { value, selectionStart } }) =>
        // A text area knows only LF. What is typed on one line is one step of undo.
        onText(
          text.includes("\r\n") ? value.replaceAll("\n", "\r\n") : value,
          `line ${value.slice(0, selectionStart).split("\n").length}`,
        )
      }
    />
  );
}
