/** Keeps cases in the browser: all that are unsaved, and the latest of the rest. */

import { type Files, newId, type Work } from "./work";

export interface Kept extends Omit<Work, "files"> {
  time: number;
  /** New at each writing, so that a tab can tell that another has written since. */
  stamp: string;
}

export interface Shelf {
  /** What this tab had open before it was reloaded. */
  current(): Promise<Work | null>;
  /** The newest first. */
  list(): Promise<Kept[]>;
  take(id: string): Promise<Work | null>;
  /** Rejects if the browser did not store it. */
  keep(work: Work): Promise<void>;
  /** This tab has no case open. */
  leave(): void;
  discard(id: string): Promise<void>;
}

const SAVED_KEPT = 8;
const TAB = "jiban.tab";

/** Written at once on each edit, since a reload may cut the database's writing short. */
interface Tab {
  id: string;
  stamp: string;
  text: string;
}

/** A small setting. Without storage, it is forgotten. */
export function setting(area: "localStorage" | "sessionStorage", key: string, value?: string): string | null {
  try {
    if (value !== undefined) window[area].setItem(key, value);
    return window[area].getItem(key);
  } catch {
    return null;
  }
}

function answer<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}

async function connect(): Promise<IDBDatabase> {
  const request = indexedDB.open("jiban", 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("cases", { keyPath: "id" });
    request.result.createObjectStore("files");
  };
  return answer(request);
}

export async function openShelf(): Promise<Shelf> {
  const database = await connect().catch(() => null);
  /** Where each work of this tab is kept, and what was last written there. */
  const places = new Map<string, { id: string; stamp: string; work: Work }>();
  let open: Work | null = null;
  let writing: Promise<unknown> = Promise.resolve();

  async function within<T>(job: (cases: IDBObjectStore, files: IDBObjectStore) => Promise<T>): Promise<T> {
    if (!database) throw new Error("no storage");
    const transaction = database.transaction(["cases", "files"], "readwrite");
    const done = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    return (await Promise.all([job(transaction.objectStore("cases"), transaction.objectStore("files")), done]))[0];
  }

  function mark(): void {
    const place = open && places.get(open.id);
    const tab: Tab | null = open && place ? { id: place.id, stamp: place.stamp, text: open.text } : null;
    setting("sessionStorage", TAB, JSON.stringify(tab));
  }

  async function write(work: Work): Promise<void> {
    const place = places.get(work.id);
    if (place?.work === work) return;
    const { files, ...rest } = work;
    const stamp = newId();
    const id = await within(async (cases, stored) => {
      const there: Kept | undefined = place && (await answer(cases.get(place.id)));
      // What another tab has changed stays as it is, and this becomes a copy.
      const id = place && there?.stamp === place.stamp ? place.id : newId();
      cases.put({ ...rest, id, stamp, time: Date.now() } satisfies Kept);
      if (id !== place?.id || files !== place.work.files) stored.put(files, id);
      return id;
    });
    places.set(work.id, { id, stamp, work });
    mark();
  }

  const take = (id: string, tab?: Tab): Promise<Work | null> =>
    within(async (cases, stored) => {
      const kept: Kept | undefined = await answer(cases.get(id));
      const files: Files | undefined = await answer(stored.get(id));
      if (!kept || !files) return null;
      const { time: _, stamp, ...rest } = kept;
      const work = { ...rest, files, id: newId() };
      const same = !tab || tab.text === work.text;
      places.set(work.id, { id, stamp: same ? stamp : tab.stamp, work });
      return same ? work : { ...work, text: tab.text };
    }).catch(() => null);

  return {
    take,
    async current() {
      const tab: Tab | null = JSON.parse(setting("sessionStorage", TAB) ?? "null");
      return tab && take(tab.id, tab);
    },
    async list() {
      await writing;
      return within(async (cases, stored) => {
        const all: Kept[] = (await answer(cases.getAll())).sort((a, b) => b.time - a.time);
        const old = all.filter(({ text, saved }) => text === saved).slice(SAVED_KEPT);
        for (const { id } of old) for (const store of [cases, stored]) store.delete(id);
        return all.filter((kept) => !old.includes(kept));
      }).catch(() => []);
    },
    keep(work) {
      open = work;
      mark();
      const written = writing.then(() => write(work));
      writing = written.catch(() => {});
      return written;
    },
    leave() {
      open = null;
      mark();
    },
    discard: (id) =>
      within(async (cases, stored) => {
        for (const store of [cases, stored]) store.delete(id);
      }),
  };
}
