/** What the page reads from a case's text, for the form. */

import { useEffect, useMemo, useState } from "preact/hooks";
import { refused } from "./ask";
import { usePage } from "./context";
import { match, type Named, namedBy, place } from "./named";
import type { Case, Key, Path, Table } from "./protocol";
import type { Files, Work } from "./work";

export interface Reading {
  request: Case;
  /** Null if the text does not parse, or names no method. */
  form: { keys: Key[]; values: Table; idle: Path[]; method: string } | null;
  named: Named[];
  /** Under the names that the case gives them. */
  files: Files;
}

const PAUSE_MS = 400;

export function useReading({ name, text, files }: Work): Reading {
  const { engine, lang } = usePage();
  const request = useMemo(() => ({ name, text, lang }), [name, text, lang]);
  const read = useMemo(() => engine.now("values", request), [engine, request]);
  // The keys take long to describe, and an edit seldom changes them, so most wait for a pause in the typing.
  const [settled, settle] = useState(text);
  useEffect(() => {
    const timer = setTimeout(() => settle(text), PAUSE_MS);
    return () => clearTimeout(timer);
  }, [text]);
  const shape = JSON.stringify(refused(read) ? null : [read.values.method, read.values.units, lang]);
  const keys = useMemo(() => engine.now("form", request), [engine, shape, settled]);
  const form = refused(read) || refused(keys) ? null : { ...keys, ...read };
  const names = JSON.stringify(form ? namedBy(form.keys, form.values) : []);
  const found = useMemo(() => {
    const named = match(JSON.parse(names), files);
    return { named, files: place(named, files) };
  }, [names, files]);
  return { request, form, ...found };
}
