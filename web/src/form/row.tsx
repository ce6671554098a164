/** A row of a grid, with its problems and its inner tables under it. */
import { useMemo, useRef, useState } from "preact/hooks";
import type { Key } from "../protocol";
import { type Slot, useForm } from "./context";
import { Fields, Strays, straysOf } from "./fields";
import { Messages } from "./labels";
import { child, idOf, isInline } from "./paths";
import { InputMessages, Inputs, placesOf } from "./values";

interface Props extends Slot {
  columns: Key[];
  /** Changes when the columns do. */
  shape: string;
  index: number;
}

export function Row({ of, path, value, columns, shape, index }: Props) {
  const { t, edit, idle, wanted, problems } = useForm();
  const [, redraw] = useState({});
  const open = useRef(false);
  const spare = value === undefined;
  const inner = of.keys.filter((key) => !isInline(key));
  if (spare) open.current = false;
  if (inner.some((key) => wanted([...path, key.key]))) open.current = true;
  const cells = columns.map((key): Slot => ({ of: key, path: [...path, key.key], value: child(value, key.key) }));
  const faults = wanted(path) ? [path, ...cells.flatMap(placesOf)].filter((place) => problems(place).length > 0) : [];
  const name = t(`row ${index + 1}`, `${index + 1} 行目`);
  const held = inner.filter((key) => child(value, key.key) !== undefined).map((key) => key.label);
  const drawn = useMemo(
    () =>
      cells.map((cell, column) => (
        <td key={cell.of.key} data-row={index} data-column={column}>
          <Inputs {...cell} name={`${cell.of.label}, ${name}`} spare={spare} />
        </td>
      )),
    [shape, JSON.stringify([name, value, faults, cells.map((cell) => idle(cell.path))])],
  );
  const toggle = () => {
    open.current = !open.current;
    redraw({});
  };
  return (
    <>
      <tr data-path={idOf(path)} data-cells data-faulty={problems(path).length > 0 || undefined}>
        <th scope="row">{spare ? "*" : index + 1}</th>
        {drawn}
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
              {held.join(t(", ", "、")) || t("Details", "詳細")}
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
      {(faults.length > 0 || open.current || straysOf(of.keys, value).length > 0) && (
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
