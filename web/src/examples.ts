/** The examples that come with the page. */

import { refused } from "./ask";
import type { Engine } from "./engine";
import { baseName, folderOf, namedBy, stem } from "./named";
import { opened, type Work } from "./work";

const decode = (bytes: Uint8Array): string => new TextDecoder().decode(bytes);

/** The title and method that a case gives, or blanks. */
export function heading(engine: Engine, text: string): { title: string; method: string } {
  const read = engine.now("values", { name: "case.toml", text, lang: "en" });
  const { title = "", method = "" } = refused(read) ? {} : read.values;
  return { title: String(title), method: String(method) };
}

type Example = { path: string; title: string; method: string };

let listed: Example[] | undefined;

/** Read once, so that coming back to the start screen is quick. */
export function examples(engine: Engine): Example[] {
  listed ??= [...engine.examples]
    .filter(([path]) => path.endsWith(".toml"))
    .map(([path, bytes]) => ({ path, ...heading(engine, decode(bytes)) }));
  return listed;
}

/** With the files that it names, those that they name, and their companions (NAME.stb.xml for NAME.xml). */
export function openExample(engine: Engine, path: string): Work {
  const own = engine.examples.get(path) ?? new Uint8Array();
  const files = new Map<string, Uint8Array>();
  const gather = (bytes: Uint8Array): void => {
    const request = { name: baseName(path), text: decode(bytes), lang: "en" } as const;
    const [form, read] = [engine.now("form", request), engine.now("values", request)];
    if (refused(form) || refused(read)) return;
    for (const named of namedBy(form.keys, read.values)) {
      for (const [other, content] of engine.examples) {
        const name = baseName(other);
        const wanted = name === named || (stem(stem(name)) === stem(named) && stem(name) !== stem(named));
        if (!wanted || folderOf(other) !== folderOf(path) || files.has(name)) continue;
        files.set(name, content);
        if (name.endsWith(".toml")) gather(content);
      }
    }
  };
  gather(own);
  return opened(baseName(path), decode(own), own, files);
}
