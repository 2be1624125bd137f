// Where results go: standard output, a device or pipe, or a file that is replaced.
import * as fs from "node:fs";
import { sep } from "node:path";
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
  if (path === "") throw new UsageError('-o is given an empty name; name a file, or "-" for standard output');
  const inherited = DESCRIPTORS[path] ?? Number(DESCRIPTOR_PATH.exec(path)?.[1]);
  const existing = statsOf(inherited >= 0 ? inherited : path);
  if (!existing && (path.endsWith("/") || path.endsWith(sep))) {
    throw new UsageError(`-o ${path} names a folder; add the name of a file`);
  }
  if (existing?.isFile() && inputs.some((input) => isSameFile(input, existing))) {
    throw new UsageError(`${path === "-" ? "standard output" : `-o ${path}`} is also an input; write to another file`);
  }
  if (inherited >= 0) return { descriptor: inherited, commit() {}, dispose() {} };
  if (!existing || existing.isFile()) return new Replacement(path);
  const descriptor = fs.openSync(path, "w");
  return { descriptor, commit() {}, dispose: () => fs.closeSync(descriptor) };
}

/** Inode numbers take all of 64 bits on NTFS and on some network file systems, so doubles would confuse neighbours. */
const statsOf = (file: string | number): fs.BigIntStats | undefined =>
  typeof file === "number"
    ? fs.fstatSync(file, { bigint: true })
    : fs.statSync(file, { bigint: true, throwIfNoEntry: false });

function isSameFile(input: string, output: fs.BigIntStats): boolean {
  const stats = statsOf(input === STANDARD_INPUT ? 0 : input);
  return stats?.dev === output.dev && stats.ino === output.ino;
}
