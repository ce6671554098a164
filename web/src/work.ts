/** The open case, and its undo history. */

import type { Calls } from "./protocol";
import type { Words } from "./words";

export type Files = ReadonlyMap<string, Uint8Array>;

/** What one step of undo brings back. */
export interface Content {
  text: string;
  files: Files;
  /** What was assumed in starting the case or in giving it a file, until the user confirms it. */
  notes: string[];
}

export interface Work extends Content {
  /** Tells one opening of a case from another. */
  id: string;
  name: string;
  /** The text as last opened or saved; null if it is in no file. */
  saved: string | null;
  /** The file as opened, whose encoding an untouched case keeps. */
  original: { text: string; bytes: Uint8Array } | null;
}

export interface History {
  work: Work;
  past: Content[];
  future: Content[];
  gesture?: string;
}

const STEPS = 500;

export const newId = (): string => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function opened(name: string, text: string, bytes: Uint8Array, files: Files): Work {
  return { id: newId(), name, text, files, notes: [], saved: text, original: { text, bytes } };
}

export function started(name: string, { text, notes = [] }: Calls["start"][1], files: Files): Work {
  return { id: newId(), name, text, files, notes, saved: null, original: null };
}

/** An edited case is UTF-8, with the line ends and any byte order mark of the file that was opened. */
export function bytesOf({ text, original }: Work): Uint8Array {
  if (original?.text === text) return original.bytes;
  const was = new TextDecoder("utf-8", { ignoreBOM: true }).decode(original?.bytes);
  const lines = was.includes("\r\n") ? text.replace(/\r?\n/g, "\r\n") : text;
  return new TextEncoder().encode(was.startsWith("\ufeff") ? lines.replace(/^\ufeff?/, "\ufeff") : lines);
}

/** The note that a new case keeps until its values are confirmed. */
export const examplesNote = (t: Words): string =>
  t(
    "The values that do not come from a file are examples: replace them with your own.",
    "ファイルから読んだもの以外の数値は記入例です。実際の値に書き換えてください。",
  );

export const begin = (work: Work): History => ({ work, past: [], future: [] });

const content = ({ text, files, notes }: Content): Content => ({ text, files, notes });

/** Changes with the same `gesture` in a row are one step. */
export function change(history: History, to: Partial<Content>, gesture?: string): History {
  const { work, past } = history;
  const next = { ...work, ...to };
  if (next.text === work.text && next.files === work.files && next.notes === work.notes) return history;
  const continues = gesture !== undefined && gesture === history.gesture;
  return { work: next, past: continues ? past : [...past.slice(1 - STEPS), content(work)], future: [], gesture };
}

export function undo(history: History): History {
  const { work, past, future } = history;
  const to = past.at(-1);
  return to ? { work: { ...work, ...to }, past: past.slice(0, -1), future: [...future, content(work)] } : history;
}

export function redo(history: History): History {
  const { work, past, future } = history;
  const to = future.at(-1);
  return to ? { work: { ...work, ...to }, past: [...past, content(work)], future: future.slice(0, -1) } : history;
}
