// The entry point of a worker thread, and the one place that knows every kind of recipe.
import { parentPort, workerData } from "node:worker_threads";
import type { Recipe, Task } from "../../core/task.js";
import { approximateFinder } from "../../finders/approximate.js";
import { runFinder } from "../../finders/runs.js";
import { BlockCompressor } from "../../io/compress.js";
import { copyPrinter } from "../../outputs/copies/copy-sink.js";
import { maskTask } from "../../outputs/mask/rewrite.js";
import { rowPrinter } from "../../outputs/rows/row-sink.js";
import { kernelModule } from "../../runs/engines/kernel-module.js";
import { touchTask } from "../batches.js";
import { linesTask } from "../node/read-lines.js";
import { inflateTask } from "../node/unzip.js";
import { scanTask, searchTask } from "../piece-tasks.js";
import { copyTask } from "../staged.js";
import { type JobMessage, JobRunner } from "./runner.js";

const KINDS: Record<string, (settings: never) => unknown> = {
  lines: () => linesTask,
  touch: () => touchTask,
  inflate: () => inflateTask,
  search: ([finder]: Recipe[]) => searchTask(build(finder)),
  scan: ([finder, printer]: Recipe[]) => scanTask(build(finder), printer && build(printer)),
  runs: runFinder,
  approximate: approximateFinder,
  rows: rowPrinter,
  copies: copyPrinter,
  mask: () => maskTask,
  copy: () => copyTask,
};

const build = <Built>({ kind, settings }: Recipe): Built => KINDS[kind](settings as never) as Built;

// Code that one thread has optimised then serves them all.
kernelModule.compiled = workerData.module;
const runner = new JobRunner(BlockCompressor, workerData.kernel);
if (!runner.scratch.kernel) throw new Error("WebAssembly was refused");

const tasks: Task<unknown, unknown>[] = [];
parentPort?.on("message", (message: JobMessage) => {
  tasks[message.taskId] ??= build(message.recipe);
  parentPort?.postMessage(runner.answer(tasks[message.taskId], message));
});
parentPort?.postMessage(undefined);
