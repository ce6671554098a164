/** Writes the page: `build MODULE.wasm NOTICES.txt PAGE.html`, from this folder. scripts/web calls it. */

import { createHash } from "node:crypto";
import { readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join, sep } from "node:path";
import { gzipSync } from "node:zlib";
import { type BuildOptions, buildSync } from "esbuild";

const EXAMPLES = "../examples";

/** Whose `loadEngine` the tests call. */
const ENTRY = 'import "./src/main"; export { loadEngine } from "./src/engine";';

function bundle(options: BuildOptions): { script: string; style: string } {
  const { outputFiles } = buildSync({
    ...options,
    bundle: true,
    minify: true,
    charset: "utf8",
    format: "iife",
    target: "es2022",
    outdir: "unwritten",
    write: false,
  });
  const text = (suffix: string): string => outputFiles.find(({ path }) => path.endsWith(suffix))?.text ?? "";
  return { script: text(".js"), style: text(".css") };
}

/** A browser hashes a script with its line ends made LF. */
function hashOf(script: string): string {
  return `'sha256-${createHash("sha256").update(script.replaceAll("\r", "")).digest("base64")}'`;
}

/** The report's frame inherits this, and has one script and inline styles of its own. */
function policy(script: string): string {
  const paginate = readFileSync("../report/src/document/paginate.js", "utf8");
  return [
    "default-src 'none'",
    `script-src ${hashOf(script)} ${hashOf(paginate)} 'wasm-unsafe-eval'`,
    "style-src 'unsafe-inline'",
    "img-src data: blob:",
    "worker-src blob:",
    "base-uri 'none'",
    "form-action 'none'",
  ].join("; ");
}

function element(tag: "script" | "style", attributes: string, text: string): string {
  if (new RegExp(`</${tag}|<!--`, "i").test(text))
    throw new Error(`<${tag}${attributes}> would not end where it should`);
  return `<${tag}${attributes}>${text}</${tag}>`;
}

function packed(id: string, data: Uint8Array | string): string {
  return element("script", ` type="application/gzip" id="${id}"`, gzipSync(data, { level: 9 }).toString("base64"));
}

function examples(): [string, string][] {
  return readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" })
    .filter((path) => statSync(join(EXAMPLES, path)).isFile())
    .sort()
    .map((path) => [path.replaceAll(sep, "/"), readFileSync(join(EXAMPLES, path), "base64")]);
}

const [module, notices, page] = process.argv.slice(2);
if (!module || !notices || !page) throw new Error("usage: build MODULE.wasm NOTICES.txt PAGE.html");

const { script, style } = bundle({
  stdin: { contents: ENTRY, resolveDir: "." },
  globalName: "jiban",
  define: { WORKER_SOURCE: JSON.stringify(bundle({ entryPoints: ["src/worker.ts"] }).script) },
});
const licences = `${readFileSync(notices, "utf8")}\n== Preact\n\n${readFileSync("node_modules/preact/LICENSE", "utf8")}`;

writeFileSync(
  page,
  `<!DOCTYPE html>
<!-- jiban: MIT OR Apache-2.0. The licences of all that this file holds are at its end. -->
<html lang="ja">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy(script)}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>jiban</title>
${element("style", "", style)}
</head>
<body>
<noscript>jiban には JavaScript が必要です。 jiban needs JavaScript.</noscript>
<div id="app"></div>
${packed("packed-module", readFileSync(module))}
${packed("packed-examples", JSON.stringify(examples()))}
${element("script", "", script)}
${element("script", ' type="text/plain" id="licences"', `\n${licences}`)}
</body>
</html>
`,
);
