/** One instance of the WebAssembly module. `web/engine/src/abi.rs` is the other side. */

import type { Calls, Lang, Refused } from "./protocol";
import { words } from "./words";

export type Files = ReadonlyMap<string, Uint8Array>;
export type Question = { call: keyof Calls; request: { lang: Lang } };

interface Exports {
  memory: WebAssembly.Memory;
  jiban_reserve(length: number): number;
  jiban_forget(): void;
  jiban_store(nameLength: number): void;
  jiban_call(nameLength: number): void;
}

/** The answer to a call that broke off. */
export function fault(cause: string, lang: Lang): Refused {
  const t = words(lang);
  const message = t("The calculation broke off, so there is no result.", "計算が中断したため、結果がありません。");
  const advice = t(
    "Your input is kept. Save the case, and report this with it",
    "入力内容は残っています。ケースを保存し、次の内容とともに報告してください",
  );
  return { problems: [{ message, hint: `${advice}: ${cause}`, file: null, line: null, path: null }] };
}

/** Dependencies import these for wasm-bindgen. Only the time is asked for, and no result holds it. */
function standIn(name: string): () => number {
  if (name.startsWith("__wbg_now_")) return Date.now;
  return () => {
    throw new Error(`the import ${name} is not provided`);
  };
}

export class Instance {
  readonly #module: WebAssembly.Module;
  readonly #progress: (share: number) => void;
  #exports: Exports | undefined;
  #stored: Files | undefined;
  /** The answer, or the message of a panic. */
  #said = "";

  constructor(module: WebAssembly.Module, progress: (share: number) => void = () => {}) {
    this.#module = module;
    this.#progress = progress;
  }

  /** A trap leaves the memory in no known state, so the call after one starts afresh. */
  answer({ call, request }: Question, files: Files): unknown {
    this.#said = "";
    try {
      this.#exports ??= this.#instantiate();
      const exports = this.#exports;
      if (this.#stored !== files) {
        exports.jiban_forget();
        for (const [name, bytes] of files) exports.jiban_store(send(exports, name, bytes));
        this.#stored = files;
      }
      // Half a surrogate pair would be written as an escape that the engine cannot read.
      const json = JSON.stringify(request, (_, value) =>
        typeof value === "string" ? value.replace(/\p{Surrogate}/gu, "\ufffd") : value,
      );
      exports.jiban_call(send(exports, call, new TextEncoder().encode(json)));
      return JSON.parse(this.#said);
    } catch (error) {
      this.#exports = this.#stored = undefined;
      return fault(this.#said || String(error), request.lang);
    }
  }

  #instantiate(): Exports {
    const say = (start: number, length: number): void => {
      this.#said = new TextDecoder().decode(new Uint8Array(exports.memory.buffer, start >>> 0, length >>> 0));
    };
    const imports: WebAssembly.Imports = {};
    for (const { module, name } of WebAssembly.Module.imports(this.#module)) {
      imports[module] ??= {};
      imports[module][name] = standIn(name);
    }
    const instance = new WebAssembly.Instance(this.#module, { ...imports, page: { say, progress: this.#progress } });
    const exports = instance.exports as unknown as Exports;
    return exports;
  }
}

/** Puts `name` and then `body` where the engine reads them, and gives the length of the name. */
function send(exports: Exports, name: string, body: Uint8Array): number {
  const head = new TextEncoder().encode(name);
  const start = exports.jiban_reserve(head.length + body.length) >>> 0;
  const memory = new Uint8Array(exports.memory.buffer);
  memory.set(head, start);
  memory.set(body, start + head.length);
  return head.length;
}
