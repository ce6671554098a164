/** Calls to the engine's worker, each on the files that it is about. */

import type { Engine } from "./engine";
import type { Answer, Calls, Problem, Refused } from "./protocol";
import type { Files } from "./work";

export const problem = (message: string, file: string | null = null, hint = ""): Problem => ({
  message,
  hint,
  file,
  line: null,
  path: null,
});

export const refused = (answer: object): answer is Refused => "problems" in answer;

/** Never rejects: a failure is a problem like any other. */
export function ask<C extends keyof Calls>(
  engine: Engine,
  files: Files,
  call: C,
  request: Calls[C][0],
  watch?: Parameters<Engine["later"]>[2],
): Promise<Answer<C>> {
  engine.store(files);
  return engine.later(call, request, watch).catch((error: unknown) => ({ problems: [problem(String(error))] }));
}
