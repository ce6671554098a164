/** What every part of a form needs to know of the whole. */
import { createContext } from "preact";
import { useContext } from "preact/hooks";
import type { Edit, Key, Path, Problem, Value } from "../protocol";
import type { Words } from "../words";

export interface Shared {
  t: Words;
  fileNames: string[];
  edit(edits: Edit[], gesture?: string, onRefused?: () => void): void;
  /** Unfolds the way to an input and focuses it. */
  go(path: Path): void;
  idle(path: Path): boolean;
  /** Whether a problem or the focus is at or within the path, so that it has to be shown. */
  wanted(path: Path): boolean;
  /** Whether a problem is at or within the path. */
  faulty(path: Path): boolean;
  problems(path: Path): Problem[];
}

/** A key, its place in the case, and what is there. */
export interface Slot {
  of: Key;
  path: Path;
  value: Value | undefined;
}

export const FormContext = createContext<Shared | null>(null);

export function useForm(): Shared {
  const shared = useContext(FormContext);
  if (!shared) throw new Error("an input outside a form");
  return shared;
}
