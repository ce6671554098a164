/** The thread that calculates. */

import { type Files, Instance, type Question } from "./instance";

/** `files` come only when they have changed. */
export type ToWorker = { module: WebAssembly.Module } | { files: Files } | Question;
export type FromWorker = { share: number } | { answer: unknown };

const PROGRESS_EVERY_MS = 50;

let instance: Instance | undefined;
let files: Files = new Map();
let reported = 0;

function post(message: FromWorker): void {
  postMessage(message);
}

function progress(share: number): void {
  if (performance.now() - reported < PROGRESS_EVERY_MS) return;
  reported = performance.now();
  post({ share });
}

self.onmessage = ({ data }: MessageEvent<ToWorker>): void => {
  if ("module" in data) instance = new Instance(data.module, progress);
  else if ("files" in data) files = data.files;
  else if (instance) post({ answer: instance.answer(data, files) });
  else throw new Error("the module did not reach the worker");
};
