/** The built page in the system's Chromium, and the command to compare it with. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { after } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";

/** The tests run from web/target, which is as deep as web/tests. */
export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const PAGE = pathToFileURL(join(ROOT, "target/web/jiban.html")).href;

export const DESKTOP: BrowserContextOptions = { viewport: { width: 1440, height: 900 } };
export const TABLET: BrowserContextOptions = { viewport: { width: 820, height: 1180 }, hasTouch: true };

const { JIBAN_BROWSER, JIBAN_PROGRAMS, PATH = "" } = process.env;

let browser: Promise<Browser> | undefined;
after(async () => (await browser)?.close());

function launch(): Promise<Browser> {
  const places = PATH.split(delimiter).map((folder) => join(folder, "chromium"));
  const executablePath = JIBAN_BROWSER || places.find(existsSync);
  assert.ok(executablePath, "install chromium, or name a browser in JIBAN_BROWSER");
  return chromium.launch({ executablePath, args: ["--host-resolver-rules=MAP * ~NOTFOUND"] });
}

/**
 * Runs `use` on the page, in a Japanese desktop browser with empty storage unless `options` say otherwise.
 * Any request, uncaught error or breach of the page's policy fails the test.
 */
export async function withPage(use: (page: Page) => Promise<void>, options: BrowserContextOptions = {}): Promise<void> {
  browser ??= launch();
  const context = await (await browser).newContext({ ...DESKTOP, locale: "ja-JP", offline: true, ...options });
  const faults: string[] = [];
  context.setDefaultTimeout(30_000);
  context.on("request", (request) => {
    const url = request.url();
    if (url !== PAGE && !/^(blob|data):/.test(url)) faults.push(`request for ${url}`);
  });
  context.on("weberror", (fault) => faults.push(fault.error().stack ?? fault.error().message));
  context.on("console", (message) => {
    if (message.type() === "error") faults.push(message.text());
  });
  try {
    const page = await context.newPage();
    await page.goto(PAGE);
    await use(page);
  } finally {
    await context.close();
    // A fault is the likelier cause of whatever else went wrong.
    assert.deepEqual(faults, []);
  }
}

/** What the command prints, run in `folder`. A design may fail, but a refusal fails the test. */
export function jiban(folder: string, ...words: string[]): Buffer {
  const [program, ...first] = JIBAN_PROGRAMS
    ? ([join(JIBAN_PROGRAMS, "jiban")] as const)
    : ([join(ROOT, "scripts/program"), "jiban"] as const);
  const { status, stdout, stderr, error } = spawnSync(program, [...first, ...words], {
    cwd: folder,
    maxBuffer: 2 ** 28,
  });
  assert.ok(status === 0 || status === 1, `jiban ${words.join(" ")}: ${error ?? stderr}`);
  return stdout;
}
