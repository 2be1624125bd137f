import { fstatSync, type Stats, statSync } from "node:fs";
import { FileError, fileError } from "../bytes/errors.js";
import { displayName, STANDARD_INPUT } from "./read.js";

/** Nothing if a pipe is among the files. Also finds a missing one, or a folder, before work is spent on the others. */
export function storedBytes(paths: string[]): number | undefined {
  let total = 0;
  for (const path of paths) {
    const stats = statsOf(path);
    if (stats.isDirectory()) throw new FileError(displayName(path), "cannot read: it is a directory");
    total += stats.isFile() ? stats.size : Number.NaN;
  }
  return Number.isNaN(total) ? undefined : total;
}

function statsOf(path: string): Stats {
  try {
    return path === STANDARD_INPUT ? fstatSync(0) : statSync(path);
  } catch (error) {
    throw fileError(displayName(path), "read", error);
  }
}
