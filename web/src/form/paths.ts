/** Finding keys, values and problems by their paths. */
import type { Key, Path, Problem, Table, Value } from "../protocol";

export const idOf = (path: Path): string => JSON.stringify(path);

export const isTable = (value: Value | undefined): value is Table => typeof value === "object" && !Array.isArray(value);

export const rowsOf = (value: Value | undefined): Value[] => (Array.isArray(value) ? value : []);

export function child(value: Value | undefined, step: string | number): Value | undefined {
  if (typeof step === "number") return rowsOf(value)[step];
  return isTable(value) && Object.hasOwn(value, step) ? value[step] : undefined;
}

/** Whether it takes a line or a cell, not a block of its own. */
export const isInline = (key: Key): boolean => key.kind !== "table" && key.lists < 2;

/** Whether the value has the shape that the key's input can show. */
export function fits(key: Key, value: Value | undefined): boolean {
  if (value === undefined) return true;
  if (key.lists > 0) return Array.isArray(value);
  return key.kind === "table" ? isTable(value) || standIn(key, value) !== undefined : typeof value !== "object";
}

/** The list within a table, where the file gives that list in place of the table. */
export function standIn(key: Key, value: Value | undefined): Key | undefined {
  return Array.isArray(value) ? key.keys.find((inner) => inner.lists === 1 && isInline(inner)) : undefined;
}

/** The keys along a path, as far as they are known. */
export function keysAlong(path: Path, keys: Key[]): Key[] {
  const along: Key[] = [];
  for (const step of path) {
    if (typeof step === "number") continue;
    const key = (along.at(-1)?.keys ?? keys).find((key) => key.key === step);
    if (!key) break;
    along.push(key);
  }
  return along;
}

/** As much of a path as the form has a place for. The row after the last counts, since it can be typed in. */
export function reach(path: Path, keys: Key[], values: Table): Path {
  let within = keys;
  let value: Value | undefined = values;
  for (const [index, step] of path.entries()) {
    if (typeof step === "number" && step > rowsOf(value).length) return path.slice(0, index);
    value = child(value, step);
    if (typeof step === "number") continue;
    const key = within.find((key) => key.key === step);
    if (!key) return path.slice(0, value === undefined ? index : index + 1);
    if (!fits(key, value)) return path.slice(0, index + 1);
    within = key.keys;
  }
  return path;
}

/** Whether the form shows the problem at a field. */
export function placed(problem: Problem, keys: Key[]): boolean {
  return keysAlong(problem.path ?? [], keys).length > 0;
}
