/** What a spreadsheet's user expects of a grid: its keys, and its cells on the clipboard. */
import type { Key, Value } from "../protocol";
import type { Words } from "../words";
import { shown } from "./input";
import { child } from "./paths";

const controlsOf = (within: Element | undefined): HTMLElement[] => [
  ...(within?.querySelectorAll<HTMLElement>("input, select, button") ?? []),
];

/** Whether the caret has no further to go that way. A cell that was just entered is wholly selected. */
function atEdge(control: HTMLElement, step: number): boolean {
  if (!(control instanceof HTMLInputElement)) return true;
  return step < 0
    ? control.selectionStart === 0 && [0, control.value.length].includes(control.selectionEnd ?? 0)
    : control.selectionEnd === control.value.length && [0, control.value.length].includes(control.selectionStart ?? 0);
}

/** Arrows and Enter move between cells, with Ctrl to the first or last row. F2 puts the caret in the cell. */
export function move(event: KeyboardEvent): void {
  const control = event.target;
  if (!(control instanceof HTMLElement) || event.isComposing || event.altKey) return;
  const row = control.closest("tr[data-cells]");
  if (!row || control.closest("table") !== event.currentTarget) return;
  if (event.key === "F2" && control instanceof HTMLInputElement) {
    control.setSelectionRange(control.value.length, control.value.length);
    return;
  }
  const entering = event.key === "Enter" && !(control instanceof HTMLButtonElement);
  if (event.shiftKey && !entering) return;
  const down = entering ? (event.shiftKey ? -1 : 1) : { ArrowUp: -1, ArrowDown: 1 }[event.key];
  const right = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
  let next: HTMLElement | undefined;
  if (down) {
    const rows = [...(row.parentElement?.querySelectorAll(":scope > tr[data-cells]") ?? [])];
    const to = event.ctrlKey ? rows.at(down < 0 ? 0 : -1) : rows[rows.indexOf(row) + down];
    const cell = control.closest("td") ?? undefined;
    const beside = controlsOf(to?.children[cell?.cellIndex ?? 0]);
    next = beside[controlsOf(cell).indexOf(control)] ?? beside.at(-1);
  } else if (right && atEdge(control, right)) {
    const controls = controlsOf(row);
    next = controls[controls.indexOf(control) + right];
  } else return;
  event.preventDefault();
  next?.focus();
  if (next instanceof HTMLInputElement) next.select();
}

function cellOf(key: Key, value: Value | undefined, t: Words): string {
  if (Array.isArray(value)) return value.map((item) => cellOf(key, item, t)).join("\t");
  const text = shown(key, value, t);
  // A spreadsheet would take it for a formula.
  const inert = typeof value === "string" && /^'*\s*[=+\-@]/.test(text) ? `'${text}` : text;
  return /["\t\r\n]/.test(inert) ? `"${inert.replaceAll('"', '""')}"` : inert;
}

/** Pasted cells, without the apostrophes that `copyOf` put before them. */
export const unguarded = (text: string): string =>
  text.replace(/"(?:[^"]|"")*"(?=[\t\r\n]|$)|[^\t\r\n]+/g, (cell) => cell.replace(/^("?)'(?='*\s*[=+\-@])/, "$1"));

/** The rows under their headings, as a spreadsheet pastes them. Lists come last, with a cell for each item. */
export function copyOf(columns: Key[], rows: Value[], t: Words): string {
  const ordered = columns.toSorted((a, b) => a.lists - b.lists);
  const headings = ordered.map((key) => (key.unit ? `${key.label} (${key.unit})` : key.label));
  const lines = rows.map((row) => ordered.map((key) => cellOf(key, child(row, key.key), t)));
  return [headings, ...lines].map((line) => `${line.join("\t")}\r\n`).join("");
}
