/** The page's own module and loader, against the command. */

import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { gunzipSync } from "node:zlib";
import type { JSHandle, Page } from "playwright-core";
import type { Engine } from "../src/engine";
import type { Calls, Case, Lang } from "../src/protocol";
import { jiban as command, PAGE, ROOT, withPage } from "./browser";

/** In the page. */
declare const jiban: { loadEngine(): Promise<Engine> };

const EXAMPLES = join(ROOT, "examples");
const CASES = readdirSync(EXAMPLES).filter((name) => name.endsWith(".toml"));

function example(name: string, lang: Lang = "ja"): Case {
  return { name, text: readFileSync(join(EXAMPLES, name), "utf8"), lang };
}

function printed({ name, lang }: Case, format: string): Promise<Buffer> {
  return command(EXAMPLES, "check", name, "--format", format, "--lang", lang);
}

const engines = new WeakMap<Page, JSHandle<Engine>>();

function withEngine(use: (engine: JSHandle<Engine>, page: Page) => Promise<void>): Promise<void> {
  return withPage(async (page) => {
    const engine = engines.get(page) ?? (await page.evaluateHandle(() => jiban.loadEngine()));
    engines.set(page, engine);
    await engine.evaluate((engine) => engine.store(engine.examples));
    await use(engine, page);
  });
}

type OnCase = "check" | "json" | "report" | "workbook";

async function ask<C extends OnCase>(engine: JSHandle<Engine>, call: C, request: Case): Promise<Calls[C][1]> {
  const question: { call: OnCase; request: Case } = { call, request };
  const answer = await engine.evaluate((engine, { call, request }) => engine.later(call, request), question);
  assert.ok(!("problems" in answer), `${call} of ${request.name}: ${JSON.stringify(answer)}`);
  return answer as Calls[C][1];
}

test("every example gives the command's JSON, byte for byte, and a result", () =>
  withEngine(async (engine) => {
    assert.ok(CASES.length > 30);
    for (const name of CASES) {
      const request = example(name);
      const [{ text }, expected] = await Promise.all([
        ask(engine, "json", request),
        printed(request, "json"),
        ask(engine, "check", request),
      ]);
      assert.equal(text, expected.toString(), name);
    }
  }));

test("the report and the workbook are the command's", () =>
  withEngine(async (engine) => {
    for (const request of [example("borehole.toml"), example("job.toml"), example("mixing-column.toml", "en")]) {
      const [report, workbook, html, xlsx] = await Promise.all([
        ask(engine, "report", request),
        ask(engine, "workbook", request),
        printed(request, "html"),
        printed(request, "xlsx"),
      ]);
      assert.equal(report.html, html.toString(), request.name);
      assert.ok(Buffer.from(workbook.base64, "base64").equals(xlsx), `the workbook of ${request.name}`);
    }
  }));

test("a long search leaves the page free, and gives way when aborted", () =>
  withEngine(async (engine, page) => {
    const search = example("shallow-mixing-search.toml");
    // 18,000 designs, of which none carries the load.
    search.text = search.text.replace("step = 0.1", "step = 0.02").replace("step = 0.2", "step = 0.1");
    search.text = search.text.replace("vertical = 115.5", "vertical = 5000.0");
    const quick = example("shallow-mixing.toml");
    const before = await ask(engine, "json", quick);
    const replaced = page.waitForEvent("worker");
    const outcome = await engine.evaluate(
      async (engine, { search, quick }) => {
        const controller = new AbortController();
        const { signal } = controller;
        const shares: number[] = [];
        const progress = (share: number): void => {
          if (shares.push(share) === 2) controller.abort();
        };
        const calls = [engine.later("check", search, { signal, progress }), engine.later("json", search, { signal })];
        const ends = await Promise.all(calls.map((call) => call.then(JSON.stringify, (error: Error) => error.name)));
        return { ends, next: await engine.later("json", quick), shares };
      },
      { search, quick },
    );
    assert.deepEqual(outcome.ends, ["AbortError", "AbortError"]);
    assert.deepEqual(outcome.next, before);
    assert.equal(outcome.shares.length, 2);
    assert.ok(outcome.shares.every((share) => share >= 0 && share < 1));
    await replaced;
  }));

test("a call reads the files that were stored when it was made", () =>
  withEngine(async (engine) => {
    const refused = await engine.evaluate(async (engine, request) => {
      const calls = [engine.later("check", request), engine.later("check", request)];
      engine.store(new Map());
      calls.push(engine.later("check", request));
      return (await Promise.all(calls)).map((answer) => "problems" in answer);
    }, example("borehole.toml"));
    assert.deepEqual(refused, [false, false, true]);
  }));

/** Has the next text claim 3 GB, at which the module panics. */
function spoilNextText(): void {
  const { encode } = TextEncoder.prototype;
  TextEncoder.prototype.encode = () => {
    TextEncoder.prototype.encode = encode;
    return Object.defineProperty(new Uint8Array(), "length", { value: 3e9 });
  };
}

test("a trap becomes a problem, and the next call works", () =>
  withEngine(async (engine, page) => {
    const request = example("borehole.toml");
    const before = await ask(engine, "json", request);
    await page.workers().at(-1)?.evaluate(spoilNextText);
    await assert.rejects(ask(engine, "json", request), /計算が中断.*capacity overflow/);
    assert.deepEqual(await ask(engine, "json", request), before);

    const catalogue = () => engine.evaluate((engine) => JSON.stringify(engine.now("catalogue", { lang: "en" })));
    await page.evaluate(spoilNextText);
    assert.match(await catalogue(), /"problems".*broke off.*capacity overflow/);
    assert.match(await catalogue(), /"methods".*shallow-mixing/);
  }));

test("the page may reach nothing, names no folder of its builder, and carries its licences", () => {
  const html = readFileSync(fileURLToPath(PAGE), "utf8");
  const policy = /"Content-Security-Policy" content="(.*?)"/.exec(html)?.[1] ?? "";
  assert.match(policy, /^default-src 'none';/);
  const sources = policy.split("; ").flatMap((directive) => directive.split(" ").slice(1));
  const local = /^('none'|'sha256-.*'|'wasm-unsafe-eval'|'unsafe-inline'|data:|blob:)$/;
  for (const source of sources) assert.match(source, local);
  assert.doesNotMatch(policy, /script-src[^;]*'unsafe-inline'/);

  const module = gunzipSync(Buffer.from(/id="packed-module">(.*?)</.exec(html)?.[1] ?? "", "base64"));
  for (const folder of [ROOT, join(homedir(), ".cargo")]) assert.ok(!module.includes(folder), folder);
  for (const name of ["Preact", "rust_xlsxwriter", "encoding_rs"]) assert.ok(html.includes(`\n== ${name}`), name);
});
