/** The files that a case names, and which of those at hand they are. */

import type { Key, Table, Value } from "./protocol";
import type { Files } from "./work";

export interface Named {
  name: string;
  /** The file at hand that stands for it. */
  source: string | null;
}

export const baseName = (path: string): string => path.replace(/^.*[\\/]/, "");
export const folderOf = (path: string): string => path.slice(0, path.length - baseName(path).length);
export const stem = (path: string): string => baseName(path).replace(/\.[^.]*$/, "");
export const sameBase = (a: string, b: string): boolean => baseName(a).toLowerCase() === baseName(b).toLowerCase();

function namesIn(key: Key, value: Value | undefined): string[] {
  if (Array.isArray(value)) return value.flatMap((row) => namesIn(key, row));
  if (typeof value === "object") return namedBy(key.keys, value);
  // A bare word, such as "none", is no file. One within a zip needs the zip.
  if (key.kind !== "file" || typeof value !== "string" || !/[./\\]/.test(value)) return [];
  return [value.replace(/(\.zip)[\\/].*$/i, "$1")];
}

export function namedBy(keys: Key[], values: Table): string[] {
  return [...new Set(keys.flatMap((key) => namesIn(key, values[key.key])))];
}

/** A browser gives a file without its folder, so a base name will do, unless the case has two of that name. */
export function match(names: string[], files: Files): Named[] {
  const loose = [...files.keys()].filter((file) => folderOf(file) === "");
  return names.map((name) => {
    if (files.has(name)) return { name, source: name };
    const alone = names.every((other) => other === name || !sameBase(other, name));
    return { name, source: (alone && loose.find((file) => sameBase(file, name))) || null };
  });
}

/** The files under the names that the case uses. Those it does not name follow, as a laboratory's lies beside its log. */
export function place(named: Named[], files: Files): Files {
  const moved = named.filter(({ name, source }) => source !== null && source !== name);
  if (moved.length === 0) return files;
  const placed = new Map(files);
  for (const { name, source } of moved) {
    for (const [file, bytes] of files) {
      if (file === source) placed.set(name, bytes);
      else if (!named.some((other) => sameBase(other.name, file))) placed.set(folderOf(name) + file, bytes);
    }
  }
  return placed;
}
