/** The page, from a dropped file to a printed report. */

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { copyFileSync, truncateSync } from "node:fs";
import { join, resolve } from "node:path";
import { test } from "node:test";
import type { Page } from "playwright-core";
import { DESKTOP, jiban, PAGE, ROOT, TABLET, withOwnPage, withPage } from "./browser";
import {
  button,
  downloaded,
  drop,
  example,
  FOLDER,
  field,
  retype,
  save,
  tabTo,
  textOf,
  verdict,
  written,
} from "./designer";

const WALL = "job/wall.toml";
const width = (page: Page) => field(page, "footing", "width");

async function openExample(page: Page, path: string): Promise<void> {
  await page.locator(`[data-example="${path}"]`).click();
  await page.locator(".result .design, .result table").first().waitFor({ state: "attached" });
}

test("a dropped borehole becomes a printed report, and a case that the command passes", () =>
  withPage(async (page) => {
    await drop(page, example("borehole.xml"), example("borehole.stb.xml"));
    await page.locator('dialog [data-method="deep-mixing-footing"]').click();
    await verdict(page, "not-shown");
    assert.match(await page.locator(".inputs .warning").innerText(), /記入例/);
    await button(page, "確認済み").click();
    await page.keyboard.press("Control+z");
    await button(page, "確認済み").waitFor();

    const load = field(page, "load", "service");
    await retype(load, "9000");
    await verdict(page, "ng");
    await retype(load, "1150");
    await verdict(page, "not-shown");

    const item = page.locator('[data-code="ground-ends-early"]');
    await item.locator(".way").first().click();
    await page.locator(`.inputs [data-path^='["ground"']:focus`).waitFor();

    await item.getByText("別途検討とする").click();
    await page.keyboard.press("Enter");
    assert.ok(await button(page, "確定").isDisabled(), "a waiver needs a reason");
    await page.keyboard.type("No.2 で確認");
    await page.keyboard.press("Enter");
    await verdict(page, "ok");
    await button(page, "別途検討を取り消す").click();
    await verdict(page, "not-shown");
    await button(page, "元に戻す").click();
    await verdict(page, "ok");

    const name = await page.getByLabel("ファイル名").inputValue();
    written(name, await save(page));
    assert.match(await page.locator(".messages").innerText(), /borehole\.xml, borehole\.stb\.xml/);
    for (const file of ["borehole.xml", "borehole.stb.xml"]) copyFileSync(example(file), join(FOLDER, file));
    assert.match((await jiban(FOLDER, "check", name)).toString(), /Verdict: OK/);
    const workbook = await downloaded(page, () => button(page, "XLSX").click());
    assert.ok(workbook.includes("xl/workbook.xml"));

    await button(page, "計算書").click();
    await button(page, "表紙を記入").click();
    await field(page, "document", "project").and(page.locator(":focus")).waitFor();
    await page.keyboard.type("A棟");
    await button(page, "計算書").click();
    const report = page.frameLocator("iframe");
    await report.locator(".contents a span:last-child", { hasText: /\d/ }).first().waitFor();
    await report.locator(".contents a").last().click();
    assert.match(await report.locator("body").innerText(), /A棟.*No\.2 で確認/s);
    await report
      .locator("body")
      .evaluate((body) => addEventListener("beforeprint", () => body.classList.add("printed")));
    await button(page, "印刷・PDF").click();
    await report.locator("body.printed").waitFor();
  }));

test("a hole of a delivery is put to use in the open case", () =>
  withPage(async (page) => {
    const logs = [1, 2].map((hole) => written(`BED000${hole}.XML`, textOf("borehole.xml").replace("B-1", `B-${hole}`)));
    const zip = join(FOLDER, "納品.zip");
    assert.equal(spawnSync("python3", ["-m", "zipfile", "-c", zip, ...logs]).status, 0);
    await openExample(page, "deep-mixing-footing.toml");
    await drop(page, zip);
    await page.locator("dialog select").selectOption({ index: 1 });
    await button(page, "開いているケースで使う").click();
    await page.locator(".attachments").waitFor();
    const text = (await save(page)).toString();
    assert.match(text, /boring = "納品\.zip\/BED0002\.XML"/);
    assert.match(text, /service = 8442\.6/);
  }));

test("saving keeps all that was not edited, and undo brings back the very bytes", () =>
  withPage(async (page) => {
    const text = textOf(WALL).replaceAll("\n", "\r\n");
    const bytes = Buffer.from(`\ufeff${text}`);
    await drop(page, written("擁壁.toml", bytes));
    await verdict(page, "ok");
    await retype(width(page), "2.45");
    const saved = await save(page);
    assert.equal(saved.toString(), bytes.toString().replace("width = 2.2", "width = 2.45"));
    await button(page, "計算書").click();
    const checksum = createHash("sha256").update(saved).digest("hex");
    assert.ok((await page.locator("iframe").getAttribute("srcdoc"))?.includes(checksum), "the report cites that file");
    await page.keyboard.press("Escape");
    await page.keyboard.press("Control+z");
    assert.equal(await width(page).inputValue(), "2.2");
    assert.deepEqual(await save(page), bytes);
    await page.keyboard.press("Control+y");
    assert.equal(await width(page).inputValue(), "2.45");

    await retype(page.getByLabel("ファイル名"), "案2");
    const [renamed] = await Promise.all([page.waitForEvent("download"), page.keyboard.press("Control+s")]);
    assert.equal(renamed.suggestedFilename(), "案2.toml");

    await retype(width(page), "-1");
    await verdict(page, "refused");
    assert.equal(await page.locator(".result").getByText("OK").filter({ visible: true }).count(), 0);
  }));

test("a missing file is asked for, and unsaved work survives a reload, a second tab and another case", () =>
  withPage(async (page) => {
    await drop(page, written("b1.toml", textOf("borehole.toml").replace('"borehole.xml"', '"data/borehole.xml"')));
    await verdict(page, "refused");
    assert.match(await page.locator(".missing").innerText(), /data\/borehole\.xml/);
    await drop(page, example("borehole.xml"), example("borehole.stb.xml"));
    await page.locator(".checks").waitFor();
    assert.match(await page.locator(".attachments").innerText(), /data\/borehole\.xml ← borehole\.xml/);

    await retype(field(page, "title"), "first");
    await page.reload();
    await page.locator(".checks").waitFor();
    assert.equal(await field(page, "title").inputValue(), "first");

    const other = await page.context().newPage();
    await other.goto(PAGE);
    await button(other, "first").click();
    await retype(field(other, "title"), "second");
    await button(other, "新規").click();
    await button(other, "second").waitFor();
    await other.close();
    await retype(field(page, "title"), "third");
    await drop(page, example(WALL));
    await width(page).waitFor();
    await button(page, "新規").click();
    await button(page, "second").waitFor();
    await button(page, "third").click();
    await page.locator(".checks").waitFor();
  }));

test("without storage the page says so, and asks before it drops unsaved work", () =>
  withOwnPage(
    async (page) => {
      await openExample(page, WALL);
      await retype(width(page), "2.5");
      assert.match(await page.locator(".messages").innerText(), /保持できません/);
      await Promise.all([
        page.waitForEvent("dialog").then((question) => question.dismiss()),
        button(page, "新規").click(),
      ]);
      assert.equal(await width(page).inputValue(), "2.5");
    },
    DESKTOP,
    () => Object.defineProperty(window, "indexedDB", { value: undefined }),
  ));

test("an oversized file is refused unread, and a case that does not parse is mended as text", () =>
  withPage(async (page) => {
    const huge = written("huge.zip", "");
    truncateSync(huge, 2 ** 33);
    await drop(page, huge);
    await page.getByText("ファイルが大きすぎます（8192 MiB").waitFor();

    await drop(page, written("broken.toml", textOf(WALL).replace("safety_factor = 3.0\n", "safety_factor = = 3\n")));
    await verdict(page, "refused");
    await button(page, "該当箇所へ").click();
    await page.keyboard.type("safety_factor = 3.0");
    await verdict(page, "ok");
    await button(page, "フォームで表示").click();
    assert.equal(await width(page).inputValue(), "2.2");
  }));

test("markup in a title, a layer's name and a file's name stays text", () =>
  withPage(async (page) => {
    const markup = (id: string) => `<img id=${id} src=x>`;
    const text = textOf(WALL).replace("擁壁の浅層改良", markup("title")).replace("Ac1", markup("layer"));
    const [chooser] = await Promise.all([page.waitForEvent("filechooser"), button(page, "ファイルを選ぶ…").click()]);
    await chooser.setFiles([
      { name: `${markup("file")}.toml`, mimeType: "text/plain", buffer: Buffer.from(text) },
      { name: `${markup("other")}.xml`, mimeType: "text/plain", buffer: Buffer.from(markup("content")) },
    ]);
    await verdict(page, "ok");
    const planted = "img[src=x]";
    assert.ok((await page.locator(".messages").innerText()).includes(markup("other")));
    assert.ok((await page.title()).includes(markup("title")));
    await page.locator(".figure img").evaluate((figure: HTMLImageElement) => figure.decode());
    await button(page, "計算書").click();
    const report = page.frameLocator("iframe");
    for (const id of ["title", "layer"]) await report.getByText(markup(id)).first().waitFor({ state: "attached" });
    assert.equal((await report.locator(planted).count()) + (await page.locator(planted).count()), 0);
    await page.keyboard.press("Escape");
    await button(page, "新規").click();
    await button(page, markup("title")).waitFor();
    assert.ok((await page.locator(".recent").innerText()).includes(markup("file")));
    assert.equal(await page.locator(planted).count(), 0);
  }));

test("the keyboard alone opens, edits, waives and prints", () =>
  withPage(async (page) => {
    const chooser = page.waitForEvent("filechooser");
    await button(page, "English").waitFor();
    await page.keyboard.press("Control+o");
    await (await chooser).setFiles([example("borehole.xml"), example("borehole.stb.xml")]);
    await tabTo(page, page.locator('dialog [data-method="deep-mixing-footing"]'));
    await page.keyboard.press("Enter");
    await tabTo(page, field(page, "load", "service"));
    await page.keyboard.type("1150");
    await verdict(page, "not-shown");
    await tabTo(page, button(page, "結果へ移動"), "Shift+Tab");
    await page.keyboard.press("Enter");
    await tabTo(page, button(page, "別途検討とする…"));
    await page.keyboard.press("Enter");
    await page.keyboard.type("No.2\n");
    await page.getByRole("status").filter({ hasText: /^OK/ }).waitFor();
    await page.keyboard.press("Control+p");
    await page.frameLocator("iframe").getByText("1150").first().waitFor({ state: "attached" });
    await page.keyboard.press("Escape");
    await page.locator("#result:focus").waitFor();
  }));

test("a long search shows its progress, can be stopped, and gives way to an edit", () =>
  withPage(async (page) => {
    const text = textOf("shallow-mixing-search.toml")
      .replace("step = 0.1", "step = 0.02")
      .replace("step = 0.2", "step = 0.02");
    await drop(page, written("long.toml", text));
    await page.locator("progress[value]").waitFor();
    await button(page, "中止").click();
    await verdict(page, "stopped");
    await button(page, "再計算").click();
    await verdict(page, "running");
    await button(page, "XLSX").click();
    await retype(width(page), "-");
    await verdict(page, "refused");
    assert.match(await page.locator(".messages").innerText(), /XLSX の作成を中止/);
  }));

test("the verdict follows an edit quickly", (context) =>
  withPage(async (page) => {
    await drop(page, example("borehole.xml"), example("borehole.stb.xml"));
    await page.locator('dialog [data-method="shallow-mixing"]').click();
    await verdict(page, "ok");
    const times = await page.locator(".verdict").evaluateHandle((bar) => {
      const times: number[] = [];
      let typed = 0;
      addEventListener(
        "keydown",
        ({ timeStamp }) => {
          typed = timeStamp;
        },
        true,
      );
      new MutationObserver(() => {
        if (bar.dataset.status !== "running") requestAnimationFrame(() => times.push(performance.now() - typed));
      }).observe(bar, { attributeFilter: ["data-status"] });
      return times;
    });
    await retype(width(page), "2.");
    await verdict(page, "ok");
    for (const digit of "123456789") {
      const before = await times.evaluate(({ length }) => length);
      await page.keyboard.press(digit);
      while ((await times.evaluate(({ length }) => length)) === before) await page.waitForTimeout(20);
    }
    const sorted = (await times.jsonValue()).slice(-9).sort((a, b) => a - b);
    context.diagnostic(`from key to verdict, ms: ${sorted.map(Math.round).join(" ")}`);
    // The aim is 100 ms. This allows for a machine that is busy with other work.
    assert.ok((sorted[4] ?? Number.NaN) < 1000);
  }));

/** With JIBAN_SCREENSHOTS=docs/images, this also takes the README's pictures. */
async function fits(page: Page, size: typeof DESKTOP): Promise<void> {
  await openExample(page, "shallow-mixing-wall.toml");
  for (const lang of ["ja", "en"]) {
    if (lang === "en") await button(page, "English").click();
    await page.locator(`:lang(${lang}) .verdict:not([data-status="running"])`).waitFor();
    const { JIBAN_SCREENSHOTS: folder } = process.env;
    if (folder && size === DESKTOP) await page.screenshot({ path: resolve(ROOT, folder, `browser-${lang}.png`) });
    await page.locator(".inputs input").last().scrollIntoViewIfNeeded();
    assert.ok(((await page.locator(".verdict").boundingBox())?.y ?? -1) > 0);
    for (const [index, pane] of [
      [1, ".result"],
      [0, ".inputs"],
    ] as const) {
      if (size === TABLET) await page.locator(".panes button").nth(index).tap();
      await page.locator(pane).waitFor();
      const beyond = await page
        .locator(`html, ${pane}`)
        .evaluateAll((all) => all.map((each) => each.scrollWidth - each.clientWidth));
      assert.deepEqual(beyond, [0, 0]);
    }
    await page.locator(".inputs").evaluate((inputs) => inputs.scrollTo(0, 0));
  }
  await button(page, "日本語").click();
}

test("both languages fit a desktop, with the verdict in view", () => withPage((page) => fits(page, DESKTOP)));

test("both languages fit a tablet, with the verdict in view", () => withOwnPage((page) => fits(page, TABLET), TABLET));
