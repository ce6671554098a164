import { useRef, useState } from "preact/hooks";
import type { Key } from "../protocol";

export interface Fold {
  front: Key[];
  rest: Key[];
  open: boolean;
  toggle(): void;
}

/**
 * Parts keys into those that come first and those that are folded away. Nothing moves under the user's hands: a key
 * that is emptied stays in front, and one that is filled in stays where it is until the fold is closed.
 */
export function useFold(keys: Key[], matters: (key: Key) => boolean): Fold {
  const [open, setOpen] = useState(false);
  const first = useRef(new Set<string>()).current;
  if (!open) for (const key of keys) if (matters(key)) first.add(key.key);
  return {
    front: keys.filter((key) => first.has(key.key)),
    rest: keys.filter((key) => !first.has(key.key)),
    open,
    toggle: () => setOpen(!open),
  };
}
