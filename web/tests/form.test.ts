/** The forms, with real keys, clicks and the clipboard. */

import assert from "node:assert/strict";
import { test } from "node:test";
import type { Locator, Page } from "playwright-core";
import type { Path } from "../src/protocol";
import { withPage } from "./browser";
import { button, drop, retype, textOf, verdict, written } from "./designer";

const LAYERS = ["ground", "layers"];

const at = (page: Page, ...path: Path): Locator => page.locator(`[data-path='${JSON.stringify(path)}']`);
const open = (page: Page, example: string) => page.locator(`[data-example="${example}.toml"]`).click();
const judged = (page: Page) =>
  page.locator(".verdict:is([data-status=ok], [data-status=ng], [data-status=not-shown])").waitFor();
const focused = async (page: Page): Promise<Path> =>
  JSON.parse((await page.locator(":focus").getAttribute("data-path")) ?? "");

async function paste(input: Locator, text: string): Promise<void> {
  await input.page().evaluate((text) => navigator.clipboard.writeText(text), text);
  await input.press("Control+v");
}

/** A column of a grid, down to its blank row. */
function column(page: Page, list: Path, key: string): Promise<string[]> {
  return at(page, ...list)
    .locator(`[data-path$=',"${key}"]']`)
    .evaluateAll((inputs) => inputs.map((input) => (input as HTMLInputElement).value));
}

/** The message that describes an input, once it is marked as invalid. */
async function complaint(input: Locator): Promise<string> {
  await input.and(input.page().locator("[aria-invalid=true]")).waitFor();
  return input
    .page()
    .locator(`[id="${await input.getAttribute("aria-describedby")}"]`)
    .innerText();
}

test("a number is typed key by key, in either width or through an IME, and undone as one step", () =>
  withPage(async (page) => {
    await open(page, "shallow-mixing");
    const eccentricity = at(page, "load", "eccentricity");
    await retype(eccentricity, "-0.050");
    assert.equal(await eccentricity.inputValue(), "-0.050");
    await page.keyboard.press("Control+z");
    assert.equal(await eccentricity.inputValue(), "0.12");

    await retype(eccentricity, "－０．２５");
    await page.keyboard.press("Tab");
    assert.equal(await eccentricity.inputValue(), "-0.25");

    const bottom = at(page, ...LAYERS, 0, "bottom");
    await bottom.selectText();
    const ime = await page.context().newCDPSession(page);
    for (const text of ["０", "０．", "０．４"]) {
      await ime.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
    }
    await page.keyboard.insertText("０．４");
    await page.keyboard.press("Enter");
    assert.equal(await bottom.inputValue(), "0.4");
    await judged(page);

    await at(page, "footing", "width").selectText();
    await ime.send("Input.imeSetComposition", { text: "２００", selectionStart: 3, selectionEnd: 3 });
    await verdict(page, "refused");
  }));

test("an error unfolds the field that it is about", () =>
  withPage(async (page) => {
    await drop(page, written("job.toml", textOf("job.toml").replace("cohesion = 18.0", "cohesion = -18.0")));
    const cohesion = (hole: number) => at(page, "holes", hole, "layers", 0, "cohesion");
    assert.match(await complaint(cohesion(1)), /-18/);
    assert.equal(await cohesion(0).count(), 0, "the hole that is in order stays folded");
  }));

test("an error shows at its field, cell or table, and at a key that does not belong", () =>
  withPage(async (page) => {
    await open(page, "shallow-mixing");
    for (const [input, wrong, right, message] of [
      [at(page, "footing", "width"), "200", "2", /0\.05.*100/],
      [at(page, ...LAYERS, 2, "unit_weight"), "重い", "15", /重い/],
    ] as const) {
      await retype(input, wrong);
      await page.locator(".form-problem", { hasText: wrong }).waitFor();
      assert.match(await complaint(input), message);
      assert.equal(await page.locator("[aria-invalid=true]").count(), 1);
      await retype(input, right);
      await judged(page);
      assert.equal(await page.locator(".form-problem").count(), 0);
    }

    await page.getByRole("combobox", { name: "項目を検索" }).fill("背面側の地盤 上載");
    await page.keyboard.press("Enter");
    assert.deepEqual(await focused(page), ["behind", "surcharge"]);
    await page.keyboard.type("10");
    await at(page, "behind").locator(".form-problem").first().waitFor();
    await button(page, "背面側の地盤を削除").click();
    await judged(page);
    assert.equal(await at(page, "behind", "surcharge").count(), 0);

    await button(page, "テキストで表示").click();
    const source = page.locator("textarea");
    await source.fill((await source.inputValue()).replace("[footing]", '[footing]\ncolour = "<b>red</b>"'));
    await button(page, "フォームで表示").click();
    await at(page, "footing").locator(".form-problem", { hasText: "colour" }).waitFor();
    await button(page, "colourを削除").click();
    await judged(page);

    await at(page, "rounding").selectOption("exact");
    await judged(page);
    assert.equal(await at(page, "rounding").inputValue(), "exact");
  }));

test("a grid takes a block from Excel at any cell, and gives one that it takes back", () =>
  withPage(async (page) => {
    await open(page, "shallow-mixing");
    await paste(at(page, ...LAYERS, 5, "bottom"), "９．５\r\n12\r\n");
    const bottoms = ["0.5", "1", "1.3", "6.5", "7.5", "9.5", "12", ""];
    assert.deepEqual(await column(page, LAYERS, "bottom"), bottoms);
    await paste(at(page, ...LAYERS, 6, "friction_angle"), "35\t5\r\n");
    assert.equal(await at(page, ...LAYERS, 6, "cohesion").inputValue(), "5");

    const names = ["dt", "Ac1", "Ac1", "Ac2", '-"g"', "'=S", "+1", ""];
    for (const row of [4, 5, 6]) await at(page, ...LAYERS, row, "name").fill(names[row] ?? "");
    const grid = at(page, ...LAYERS);
    await button(grid, "表をコピー").click();
    await grid.getByText("コピーしました").waitFor();
    assert.match(await page.evaluate(() => navigator.clipboard.readText()), /'\+1/);
    await button(page, "地層構成を削除").click();
    await page.keyboard.press("Control+z");
    assert.deepEqual(await column(page, LAYERS, "bottom"), bottoms);
    await page.keyboard.press("Control+y");
    await page.getByRole("combobox", { name: "項目を検索" }).fill("地層構成");
    await page.keyboard.press("Enter");
    assert.deepEqual(await column(page, LAYERS, "bottom"), [""]);
    await page.keyboard.press("Control+v");
    assert.deepEqual(await column(page, LAYERS, "bottom"), bottoms);
    assert.deepEqual(await column(page, LAYERS, "name"), names);
  }));

test("keys move through a grid, and add, insert and delete its rows", () =>
  withPage(async (page) => {
    await open(page, "shallow-mixing");
    await at(page, ...LAYERS, 4, "friction_angle").selectText();
    for (const key of ["ArrowRight", "Enter", "ArrowDown"]) await page.keyboard.press(key);
    assert.deepEqual(await focused(page), [...LAYERS, 6, "cohesion"]);
    await page.keyboard.type("12");
    await button(page, "2 行目の上に挿入").press("Enter");
    await button(page, "4 行目を削除").press("Enter");
    assert.deepEqual(await column(page, LAYERS, "cohesion"), ["", "", "18.9", "40", "53.4", "0", "12", ""]);
    await page.keyboard.press("Control+z");
    assert.deepEqual(await column(page, LAYERS, "cohesion"), ["", "", "18.9", "18.9", "40", "53.4", "0", "12", ""]);
  }));

test("a list of numbers takes a paste, and closes up when one is emptied", () =>
  withPage(async (page) => {
    await open(page, "core-strength");
    const list = ["locations", 0, "specimens"];
    await paste(at(page, ...list, 2), "1,300\t1400\r\n");
    await at(page, ...list, 0).fill("");
    await page.keyboard.press("Tab");
    const items = await at(page, ...list)
      .locator("input")
      .all();
    assert.deepEqual(await Promise.all(items.map((item) => item.inputValue())), ["1040", "1300", "1400", ""]);
    await judged(page);
  }));

test("every method's form asks for a title and unfolds wholly, and each of its inputs has a name", () =>
  withPage(async (page) => {
    await page.locator("[data-method]").first().waitFor();
    const methods = await page.locator("[data-method]").evaluateAll((all) => all.map((each) => each.dataset.method));
    assert.ok(methods.length > 20);
    for (const method of methods) {
      await page.locator(`[data-method="${method}"]`).press("Enter");
      const found = await page.locator(".form").evaluate(async (form) => {
        const controls = () => [...form.querySelectorAll("input, select, button")];
        const before = controls().length;
        const titled = form.querySelector(`[data-path='["title"]']`) !== null;
        for (;;) {
          const folded = form.querySelectorAll<HTMLElement>("button[aria-expanded=false]");
          const absent = form.querySelectorAll<HTMLElement>("[data-absent] > header > button");
          if (folded.length + absent.length === 0) break;
          for (const button of folded.length ? folded : absent) button.click();
          await Promise.resolve();
        }
        const nameless = controls().filter((control) => !(control.ariaLabel ?? control.closest("button")?.textContent));
        const found = {
          titled,
          unfolded: controls().length > before,
          nameless: nameless.map((control) => control.outerHTML),
          strays: [...form.querySelectorAll(".form-stray")].map((stray) => stray.textContent),
        };
        // Leaving at once spares the browser from painting the whole form.
        document.querySelector<HTMLElement>("button.brand")?.click();
        return found;
      });
      assert.deepEqual(found, { titled: true, unfolded: true, nameless: [], strays: [] }, method);
    }
  }));
