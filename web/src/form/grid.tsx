/** A list of tables, as in a spreadsheet. It ends in a blank row, and typing there adds one. */
import { useRef, useState } from "preact/hooks";
import type { Key } from "../protocol";
import { copyOf, move } from "./cells";
import { type Slot, useForm } from "./context";
import { Fields, Strays, straysOf } from "./fields";
import { useFold } from "./fold";
import { Messages, Sign } from "./labels";
import { child, idOf, isInline, rowsOf } from "./paths";
import { InputMessages, Inputs, placesOf } from "./values";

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

  const paste = (event: ClipboardEvent) => {
    const cell = event.target instanceof Element ? event.target.closest<HTMLElement>("td[data-column]") : null;
    if (!cell || cell.closest("table") !== event.currentTarget || event.defaultPrevented) return;
    const text = event.clipboardData?.getData("text/plain") ?? "";
    if (event.target instanceof HTMLInputElement && !/[\t\n]/.test(text.replace(/\r?\n$/, ""))) return;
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
      <div class="form-grid">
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
              <Row key={index} of={of} path={[...path, index]} value={row} columns={columns} index={index} />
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

function Row({ of, path, value, columns, index }: Slot & { columns: Key[]; index: number }) {
  const { t, edit, wanted, problems } = useForm();
  const [, redraw] = useState({});
  const open = useRef(false);
  const spare = value === undefined;
  const inner = of.keys.filter((key) => !isInline(key));
  if (spare) open.current = false;
  if (inner.some((key) => wanted([...path, key.key]))) open.current = true;
  const cells = columns.map((key): Slot => ({ of: key, path: [...path, key.key], value: child(value, key.key) }));
  const faulty = [path, ...cells.flatMap(placesOf)].some((place) => problems(place).length > 0);
  const name = t(`row ${index + 1}`, `${index + 1} 行目`);
  const held = inner.filter((key) => child(value, key.key) !== undefined).map((key) => key.label);
  const toggle = () => {
    open.current = !open.current;
    redraw({});
  };
  return (
    <>
      <tr data-path={idOf(path)} data-cells data-faulty={problems(path).length > 0 || undefined}>
        <th scope="row">{spare ? "*" : index + 1}</th>
        {cells.map((cell, column) => (
          <td key={cell.of.key} data-row={index} data-column={column}>
            <Inputs {...cell} name={`${cell.of.label}, ${name}`} spare={spare} />
          </td>
        ))}
        <td class="form-actions">
          {!spare && inner.length > 0 && (
            <button
              type="button"
              class="form-open"
              title={held.join(t(", ", "、"))}
              aria-label={t(`Details of ${name}`, `${name}の詳細`)}
              aria-expanded={open.current}
              onClick={toggle}
            >
              {t("Details", "詳細")}
              {held.length > 0 && ` ${held.length}`}
            </button>
          )}
          {!spare && (
            <>
              <Action
                sign="+"
                label={t(`Insert above ${name}`, `${name}の上に挿入`)}
                act={() => edit([{ op: "insert", path, value: {} }])}
              />
              <Action
                sign="×"
                label={t(`Delete ${name}`, `${name}を削除`)}
                act={() => edit([{ op: "remove", path }])}
              />
            </>
          )}
        </td>
      </tr>
      {(faulty || open.current || straysOf(of.keys, value).length > 0) && (
        <tr>
          <td colSpan={columns.length + 2} class="form-under">
            <div>
              <Messages path={path} />
              {cells.map((cell) => (
                <InputMessages key={cell.of.key} {...cell} />
              ))}
              {open.current && <Fields keys={inner} path={path} value={value} />}
              <Strays keys={of.keys} path={path} value={value} />
            </div>
          </td>
        </tr>
      )}
    </>
  );
}

/** Tab passes it by on the way to the next row; the arrows reach it. */
function Action({ sign, label, act }: { sign: string; label: string; act(): void }) {
  return (
    <button type="button" tabIndex={-1} title={label} aria-label={label} onClick={act}>
      {sign}
    </button>
  );
}
