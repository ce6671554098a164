/** What a designer does on the page, through the browser's own input. */

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";
import type { Locator, Page } from "playwright-core";
import type { Path } from "../src/protocol";
import { ROOT } from "./browser";

export const FOLDER = mkdtempSync(join(tmpdir(), "jiban-page-"));
after(() => rmSync(FOLDER, { recursive: true }));

export const example = (name: string): string => join(ROOT, "examples", name);
export const textOf = (name: string): string => readFileSync(example(name), "utf8");

/** The path of a new file in `FOLDER`. */
export function written(name: string, content: string | Uint8Array): string {
  writeFileSync(join(FOLDER, name), content);
  return join(FOLDER, name);
}

export async function drop(page: Page, ...files: string[]): Promise<void> {
  await page.locator(".app").waitFor();
  const input = await page.context().newCDPSession(page);
  for (const type of ["dragEnter", "dragOver", "drop"] as const) {
    await input.send("Input.dispatchDragEvent", {
      type,
      x: 400,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
  }
}

export const button = (within: Page | Locator, name: string): Locator =>
  within.getByRole("button", { name, exact: true });
export const field = (page: Page, ...path: Path): Locator => page.locator(`input[data-path='${JSON.stringify(path)}']`);
export const verdict = (page: Page, status: string): Promise<void> =>
  page.locator(`.verdict[data-status="${status}"]`).waitFor();

export async function retype(input: Locator, text: string): Promise<void> {
  await input.click({ clickCount: 3 });
  await input.pressSequentially(text);
}

export async function downloaded(page: Page, act: () => Promise<void>): Promise<Buffer> {
  const [download] = await Promise.all([page.waitForEvent("download"), act()]);
  return readFileSync(await download.path());
}

export const save = (page: Page): Promise<Buffer> => downloaded(page, () => page.keyboard.press("Control+s"));

/** Presses `key` until `target` has the focus. */
export async function tabTo(page: Page, target: Locator, key = "Tab"): Promise<void> {
  const element = await target.elementHandle();
  for (let presses = 0; presses < 150; presses++) {
    if (await element?.evaluate((node) => node === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} does not reach ${target}`);
}
