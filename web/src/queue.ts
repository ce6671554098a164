/** Calls that wait their turn in the worker. */

import { type Files, fault, type Question } from "./instance";
import type { FromWorker, ToWorker } from "./worker";

/** worker.ts, as `build.ts` bundles it. */
declare const WORKER_SOURCE: string;

/** An aborted call may run this long from its start, since most end sooner than a new worker could begin. */
const GRACE_MS = 100;

export interface Watch {
  signal?: AbortSignal;
  progress?: (share: number) => void;
}

interface Job extends Watch {
  question: Question;
  /** As they were when it was asked. */
  files: Files;
  resolve(answer: unknown): void;
}

export class Queue {
  readonly #module: WebAssembly.Module;
  readonly #script = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
  readonly #waiting = new Set<Job>();
  #running: { job: Job; since: number } | undefined;
  #worker: Worker | undefined;
  #stored: Files | undefined;

  constructor(module: WebAssembly.Module) {
    this.#module = module;
  }

  ask(question: Question, files: Files, { signal, progress }: Watch): Promise<unknown> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const job: Job = { question, files, signal, progress, resolve };
      const abort = (): void => {
        reject(signal?.reason);
        this.#drop(job);
      };
      signal?.addEventListener("abort", abort, { once: true });
      this.#waiting.add(job);
      this.#next();
    });
  }

  #drop(job: Job): void {
    this.#waiting.delete(job);
    const running = this.#running;
    if (running?.job !== job) return;
    setTimeout(
      () => {
        if (this.#running !== running) return;
        this.#dismiss();
        this.#finish(undefined);
      },
      running.since + GRACE_MS - performance.now(),
    );
  }

  #next(): void {
    const [job] = this.#waiting;
    if (!job || this.#running) return;
    this.#waiting.delete(job);
    this.#running = { job, since: performance.now() };
    try {
      if (!this.#worker) this.#start();
      if (this.#stored !== job.files) this.#post({ files: job.files });
      this.#stored = job.files;
      this.#post(job.question);
    } catch (error) {
      this.#fail(String(error));
    }
  }

  #start(): void {
    const worker = new Worker(this.#script);
    worker.onmessage = ({ data }: MessageEvent<FromWorker>): void => {
      const job = this.#running?.job;
      if ("answer" in data) this.#finish(data.answer);
      else if (!job?.signal?.aborted) job?.progress?.(data.share);
    };
    worker.onerror = (event): void => {
      event.preventDefault();
      this.#fail(event.message || "the worker did not start");
    };
    this.#worker = worker;
    this.#post({ module: this.#module });
  }

  #post(message: ToWorker): void {
    this.#worker?.postMessage(message);
  }

  /** Nothing that it had sent may be taken for the answer to another call. */
  #dismiss(): void {
    if (this.#worker) this.#worker.onmessage = this.#worker.onerror = null;
    this.#worker?.terminate();
    this.#worker = this.#stored = undefined;
  }

  #fail(cause: string): void {
    this.#dismiss();
    if (this.#running) this.#finish(fault(cause, this.#running.job.question.request.lang));
  }

  #finish(answer: unknown): void {
    this.#running?.job.resolve(answer);
    this.#running = undefined;
    this.#next();
  }
}
