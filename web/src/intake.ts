/** What can be done with files that were dropped or picked. */

import { ask, problem, refused } from "./ask";
import type { Engine } from "./engine";
import type { Lang, Problem } from "./protocol";
import { type Files, opened, type Work } from "./work";

/** A hole or a sheet, and the methods that can start from it. */
export interface Source {
  name: string;
  label: string;
  methods: string[];
}

export interface Intake {
  files: Files;
  cases: Work[];
  sources: Source[];
  companions: string[];
  problems: Problem[];
}

const without = (files: Files, name: string): Files => new Map([...files].filter(([other]) => other !== name));

export async function sort(engine: Engine, files: Files, lang: Lang): Promise<Intake> {
  const intake: Intake = { files, cases: [], sources: [], companions: [], problems: [] };
  for (const [name, bytes] of files) {
    const found = await ask(engine, files, "recognise", { name, lang });
    if (refused(found)) intake.problems.push(...found.problems.map((each) => ({ ...each, file: each.file ?? name })));
    else if (found.kind === "case") intake.cases.push(opened(name, found.text, bytes, without(files, name)));
    else if (found.kind === "sheet") intake.sources.push({ name, label: name, methods: found.methods });
    else if (found.kind === "companion") intake.companions.push(name);
    else {
      intake.sources.push(...found.holes.map((hole) => ({ ...hole, methods: found.methods })));
      intake.problems.push(...(found.unread ?? []).map((why) => problem(why, name)));
    }
  }
  return intake;
}
