/** The built page in the system's Chromium, and the command to compare it with. */

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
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

interface Visit {
  page: Page;
  faults: string[];
}

/** The page, in a Japanese desktop browser with empty storage unless `options` say otherwise. */
async function visit(options: BrowserContextOptions = {}, script?: () => void): Promise<Visit> {
  browser ??= launch();
  const permissions = ["clipboard-read", "clipboard-write"];
  const context = await (await browser).newContext({
    ...DESKTOP,
    locale: "ja-JP",
    offline: true,
    permissions,
    ...options,
  });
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
  if (script) await context.addInitScript(script);
  const page = await context.newPage();
  await page.goto(PAGE);
  return { page, faults };
}

type Use = (page: Page) => Promise<void>;

/** Any request, uncaught error or breach of the page's policy fails the test. */
async function watched({ page, faults }: Visit, use: Use): Promise<void> {
  try {
    await use(page);
  } finally {
    // A fault is the likelier cause of whatever else went wrong.
    assert.deepEqual(faults, []);
  }
}

/** Runs `use` on a page of its own, in which `script` has run first. */
export async function withOwnPage(use: Use, options?: BrowserContextOptions, script?: () => void): Promise<void> {
  const own = await visit(options, script);
  await watched(own, use).finally(() => own.page.context().close());
}

let shared: Visit | undefined;

/** Runs `use` from the start screen of the page that a file's tests share, since loading one is slow. */
export async function withPage(use: Use): Promise<void> {
  const taken = shared ?? (await visit());
  // A test that fails hands nothing on.
  shared = undefined;
  try {
    await watched(taken, async (page) => {
      await use(page);
      if (await page.locator("dialog[open]").count()) await page.keyboard.press("Escape");
      if (await page.locator("button.brand").count()) await page.locator("button.brand").click();
    });
    shared = taken;
  } finally {
    if (!shared) await taken.page.context().close();
  }
}

/** What the command prints, run in `folder`. A design may fail, but a refusal fails the test. */
export function jiban(folder: string, ...words: string[]): Promise<Buffer> {
  const [program, ...first] = JIBAN_PROGRAMS
    ? ([join(JIBAN_PROGRAMS, "jiban")] as const)
    : ([join(ROOT, "scripts/program"), "jiban"] as const);
  return new Promise((resolve, reject) => {
    const options = { cwd: folder, maxBuffer: 2 ** 28, encoding: "buffer" } as const;
    execFile(program, [...first, ...words], options, (error, stdout) =>
      error && error.code !== 1 ? reject(error) : resolve(stdout),
    );
  });
}
