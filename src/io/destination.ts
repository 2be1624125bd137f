// Where results go: standard output, a device or pipe, or a file that is replaced.
import * as fs from "node:fs";
import { errorCode, fileError, OutputClosed, UsageError } from "../bytes/errors.js";
import { DESCRIPTOR_PATH, STANDARD_INPUT } from "./read.js";
import { Replacement } from "./replacement.js";

const DESCRIPTORS: Record<string, number> = { "-": 1, "/dev/stdout": 1, "/dev/stderr": 2 };

export interface Destination {
  readonly descriptor: number;
  commit(): void;
  /** Always due. Without a commit before it, a regular file stays as it was. */
  dispose(): void;
}

/** Runs `action`, whose failure is one to write to `path`. */
export function writingTo<T>(path: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof UsageError) throw error;
    throw errorCode(error) === "EPIPE"
      ? new OutputClosed()
      : fileError(path === undefined || path === "-" ? "standard output" : path, "write", error);
  }
}

export function openDestination(path: string, inputs: string[]): Destination {
  const inherited = DESCRIPTORS[path] ?? Number(DESCRIPTOR_PATH.exec(path)?.[1]);
  const existing = inherited >= 0 ? fs.fstatSync(inherited) : fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isFile() && inputs.some((input) => isSameFile(input, existing))) {
    throw new UsageError(`${path === "-" ? "standard output" : `-o ${path}`} is also an input; write to another file`);
  }
  if (inherited >= 0) return { descriptor: inherited, commit() {}, dispose() {} };
  if (!existing || existing.isFile()) return new Replacement(path);
  const descriptor = fs.openSync(path, "w");
  return { descriptor, commit() {}, dispose: () => fs.closeSync(descriptor) };
}

function isSameFile(input: string, output: fs.Stats): boolean {
  const stats = input === STANDARD_INPUT ? fs.fstatSync(0) : fs.statSync(input, { throwIfNoEntry: false });
  return stats?.dev === output.dev && stats.ino === output.ino;
}
