/** A list of tables, as in a spreadsheet. It ends in a blank row, and typing there adds one. */
import { useState } from "preact/hooks";
import type { Key } from "../protocol";
import { copyOf, move, unguarded } from "./cells";
import { type Slot, useForm } from "./context";
import { useFold } from "./fold";
import { Sign } from "./labels";
import { child, isInline, rowsOf } from "./paths";
import { Row } from "./row";

/** With more rows than this a grid scrolls under its headings. */
const LONG = 16;

export function Grid({ of, path, value }: Slot) {
  const { t, edit, go, idle, wanted } = useForm();
  const [copied, setCopied] = useState("");
  const rows = rowsOf(value);
  const lines = [...rows, undefined];
  const used = (key: Key) =>
    lines.some((row, index) => child(row, key.key) !== undefined || wanted([...path, index, key.key]));
  const counts = (key: Key) => (rows.length ? rows : lines).some((_, index) => !idle([...path, index, key.key]));
  const live = of.keys.filter((key) => isInline(key) && (counts(key) || used(key)));
  const bare = !live.some((key) => key.required || key.usual) && rows.length === 0;
  const fold = useFold(live, (key) => bare || key.required || key.usual || used(key));
  const columns = fold.open ? [...fold.front, ...fold.rest] : fold.front;
  const shape = JSON.stringify(columns);

  const paste = (event: ClipboardEvent) => {
    const cell = event.target instanceof Element ? event.target.closest<HTMLElement>("td[data-column]") : null;
    if (!cell || cell.closest("table") !== event.currentTarget || event.defaultPrevented) return;
    const given = event.clipboardData?.getData("text/plain") ?? "";
    const text = unguarded(given);
    const plain = text === given && !/[\t\n]/.test(text.replace(/\r?\n$/, ""));
    if (plain && event.target instanceof HTMLInputElement) return;
    event.preventDefault();
    const from = columns.slice(Number(cell.dataset.column)).map((key) => key.key);
    edit([{ op: "paste", path, row: Number(cell.dataset.row), columns: from, text }]);
  };
  const copy = () =>
    navigator.clipboard.writeText(copyOf(columns, rows, t)).then(
      () => setCopied(t("Copied", "コピーしました")),
      () => setCopied(t("The browser refused to copy", "ブラウザーがコピーを許可しませんでした")),
    );

  return (
    <>
      <div class={rows.length > LONG && of.keys.every(isInline) ? "form-grid form-long" : "form-grid"}>
        <table aria-label={of.label} onPaste={paste} onKeyDown={move}>
          <thead>
            <tr>
              <td />
              {columns.map((key) => (
                <th key={key.key} scope="col">
                  <span data-required={key.required || undefined}>{key.label}</span>
                  <small>
                    <Sign symbol={key.symbol} /> {key.unit}
                  </small>
                </th>
              ))}
              <td />
            </tr>
          </thead>
          <tbody>
            {lines.map((row, index) => (
              <Row
                key={index}
                of={of}
                path={[...path, index]}
                value={row}
                columns={columns}
                shape={shape}
                index={index}
              />
            ))}
          </tbody>
        </table>
      </div>
      <div class="form-tools">
        <button type="button" class="form-quiet" onClick={() => go([...path, rows.length])}>
          {t("Add a row", "行を追加")}
        </button>
        {fold.rest.length > 0 && (
          <button type="button" class="form-quiet" aria-expanded={fold.open} onClick={fold.toggle}>
            {fold.open ? t("Fewer columns", "列を減らす") : `${t("More columns", "その他の列")} (${fold.rest.length})`}
          </button>
        )}
        {rows.length > 0 && (
          <button type="button" class="form-quiet" onClick={copy} onBlur={() => setCopied("")}>
            {t("Copy", "表をコピー")}
          </button>
        )}
        <span role="status">
          {rows.length ? copied : t("Type, or paste from Excel", "入力するか、Excel から貼り付けます")}
        </span>
      </div>
    </>
  );
}
