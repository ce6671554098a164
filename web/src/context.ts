import { createContext } from "preact";
import { useContext, useLayoutEffect, useRef } from "preact/hooks";
import type { Engine } from "./engine";
import type { Calls, Lang } from "./protocol";
import type { Words } from "./words";

/** What every part of the page needs. */
export interface Page {
  engine: Engine;
  lang: Lang;
  t: Words;
  catalogue: Calls["catalogue"][1];
}

export const PageContext = createContext<Page | null>(null);

export function usePage(): Page {
  const page = useContext(PageContext);
  if (!page) throw new Error("outside the page");
  return page;
}

/** Listens on the window with the latest `handler`. */
export function useWindow<K extends keyof WindowEventMap>(type: K, handler: (event: WindowEventMap[K]) => void): void {
  const latest = useRef(handler);
  latest.current = handler;
  useLayoutEffect(() => {
    const listener = (event: WindowEventMap[K]) => latest.current(event);
    window.addEventListener(type, listener);
    return () => window.removeEventListener(type, listener);
  }, [type]);
}

/** The letter of a Ctrl (or ⌘) shortcut, in capitals with Shift. */
export function shortcut(event: KeyboardEvent): string {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.isComposing) return "";
  return event.shiftKey ? event.key.toUpperCase() : event.key.toLowerCase();
}
