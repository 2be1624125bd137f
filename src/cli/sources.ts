// What a command is to read.
import { once } from "node:events";
import { fstatSync } from "node:fs";
import { isatty } from "node:tty";
import { UsageError } from "../bytes/errors.js";
import { STANDARD_INPUT } from "../io/read.js";
import type { CommandOptions } from "./options.js";
import { isWorkThread } from "./runtime/work-thread.js";

export function checkStandardInput(files: string[]): void {
  if (files.filter((file) => file === STANDARD_INPUT).length > 1) throw new UsageError('"-" can be read only once');
}

/** With no file named, whatever is piped in is the input. */
export async function pathsOf(files: string[]): Promise<string[]> {
  checkStandardInput(files);
  if (files.length > 0) return files;
  // The main thread has looked already.
  if (isWorkThread || (await isAnythingPiped())) return [STANDARD_INPUT];
  throw new UsageError('no input: name a file, or "-" for standard input; --help has examples');
}

/** A shell's pipe counts even when it is empty. What else a parent leaves on standard input must have bytes in it. */
async function isAnythingPiped(): Promise<boolean> {
  if (isatty(0)) return false;
  const stats = fstatSync(0);
  // A folder is refused as any other input is.
  if (stats.isFIFO() || stats.isDirectory()) return true;
  await Promise.race([once(process.stdin, "readable"), once(process.stdin, "end")]).catch(() => {});
  return process.stdin.readableLength > 0;
}

export function checkInputOptions(files: string[], options: CommandOptions): void {
  const { string, by, input = "auto", alphabet = "auto", sequenceColumn } = options;
  if (by && input !== "auto" && input !== "text")
    throw new UsageError(`--by reads text, so it cannot go with --input ${input}`);
  if (alphabet !== "auto" && (by || input === "text"))
    throw new UsageError("--alphabet is for sequences, not for text");
  if (sequenceColumn !== undefined && (by || (input !== "auto" && input !== "table")))
    throw new UsageError("--sequence-column is for tables");
  if (string !== undefined && files.length > 0)
    throw new UsageError(`-s takes the place of a file, but ${files[0]} is named too`);
}
