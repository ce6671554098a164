/** Files from the user's disk, and to it. */

import { problem } from "./ask";
import type { Problem } from "./protocol";
import type { Words } from "./words";

export function pick(multiple: boolean, then: (files: File[]) => void): void {
  const input = Object.assign(document.createElement("input"), { type: "file", multiple });
  input.onchange = () => then([...(input.files ?? [])]);
  input.click();
}

const mebibytes = (bytes: number): string => `${Math.ceil(bytes / 2 ** 20)} MiB`;

/** One that is larger than `largest` is refused unread. */
export async function read(picked: File[], largest: number, t: Words) {
  const files = new Map<string, Uint8Array>();
  const problems: Problem[] = [];
  for (const file of picked) {
    const refuse = (en: string, ja: string) => problems.push(problem(t(en, ja), file.name));
    if (file.size > largest) {
      const [size, limit] = [mebibytes(file.size), mebibytes(largest)];
      refuse(`Too large: ${size}, and the limit is ${limit}.`, `ファイルが大きすぎます（${size}、上限 ${limit}）。`);
    } else if (files.has(file.name)) {
      refuse(
        "Two files have this name. Only the first was read.",
        "同名のファイルが 2 つあり、最初のものだけを読みました。",
      );
    } else {
      try {
        files.set(file.name, new Uint8Array(await file.arrayBuffer()));
      } catch {
        refuse(
          "It cannot be read. For a folder, give its files or a zip of it.",
          "読み込めません。フォルダーは、中のファイルを選ぶか zip にしてください。",
        );
      }
    }
  }
  return { files, problems };
}

export function download(name: string, bytes: Uint8Array): void {
  const href = URL.createObjectURL(new Blob([bytes.slice()], { type: "application/octet-stream" }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
