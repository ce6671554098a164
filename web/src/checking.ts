/** Keeps the result in step with the case. */

import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { ask, refused } from "./ask";
import { usePage } from "./context";
import type { Case, Problem, Result } from "./protocol";
import type { Files } from "./work";

export interface Checking {
  /** Only in "done" is `result` that of the inputs on screen. */
  state: "done" | "refused" | "running" | "stopped";
  /** The latest that there was. */
  result: Result | null;
  problems: Problem[];
  /** The share done, once a calculation has proved long; NaN if it does not say. */
  progress: number | null;
  stop(): void;
  restart(): void;
}

const LONG_MS = 400;

export function useChecking(request: Case, files: Files): Checking {
  const { engine } = usePage();
  const [attempt, setAttempt] = useState(0);
  const run = useMemo(() => ({ request, files, attempt, control: new AbortController() }), [request, files, attempt]);
  const [ended, setEnded] = useState<Pick<Checking, "state" | "result" | "problems"> & { run: unknown }>({
    run: null,
    state: "running",
    result: null,
    problems: [],
  });
  const [long, setLong] = useState<{ run: unknown; share: number } | null>(null);

  useLayoutEffect(() => {
    const { signal } = run.control;
    let share = Number.NaN;
    const timer = setInterval(() => setLong({ run, share }), LONG_MS);
    const progress = (done: number) => {
      share = done;
    };
    ask(engine, run.files, "check", run.request, { signal, progress }).then((answer) => {
      clearInterval(timer);
      if (signal.aborted) return;
      if (refused(answer)) setEnded(({ result }) => ({ run, state: "refused", result, problems: answer.problems }));
      else setEnded({ run, state: "done", result: answer, problems: answer.faults });
    });
    return () => run.control.abort();
  }, [engine, run]);

  const current = ended.run === run;
  return {
    ...ended,
    state: current ? ended.state : "running",
    progress: !current && long?.run === run ? long.share : null,
    stop() {
      run.control.abort();
      setEnded(({ result }) => ({ run, state: "stopped", result, problems: [] }));
    },
    restart: () => setAttempt(attempt + 1),
  };
}
