/** The engine, from the data that `build.ts` puts in the page. */

import { type Files, Instance } from "./instance";
import type { Answer, Calls } from "./protocol";
import { Queue, type Watch } from "./queue";

export interface Engine {
  now<C extends "catalogue" | "form" | "values" | "edit">(call: C, request: Calls[C][0]): Answer<C>;
  /** In the worker, in order. An aborted call rejects, and if it was under way for long the worker is replaced. */
  later<C extends keyof Calls>(call: C, request: Calls[C][0], watch?: Watch): Promise<Answer<C>>;
  /** Replaces all the files that cases may name. Their bytes must not change afterwards. */
  store(files: Files): void;
  /** examples/, by path: cases and the files that they name. */
  examples: Files;
}

function fromBase64(text: string): Uint8Array<ArrayBuffer> {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < bytes.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

function unpack(id: string): Response {
  const packed = fromBase64(document.getElementById(id)?.textContent ?? "");
  return new Response(new Response(packed).body?.pipeThrough(new DecompressionStream("gzip")));
}

export async function loadEngine(): Promise<Engine> {
  const module = await WebAssembly.compile(await unpack("packed-module").arrayBuffer());
  const examples: [string, string][] = await unpack("packed-examples").json();
  const here = new Instance(module);
  const queue = new Queue(module);
  let files: Files = new Map();
  return {
    now: (call, request) => here.answer({ call, request }, files) as Answer<typeof call>,
    later: (call, request, watch = {}) => queue.ask({ call, request }, files, watch) as Promise<Answer<typeof call>>,
    store(given) {
      const same = given.size === files.size && [...given].every(([name, bytes]) => files.get(name) === bytes);
      if (!same) files = new Map(given);
    },
    examples: new Map(examples.map(([path, text]) => [path, fromBase64(text)])),
  };
}
