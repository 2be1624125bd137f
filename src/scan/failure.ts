import { FileError, isOutOfMemory } from "../bytes/errors.js";

export class WorkerFailure extends Error {}

/** A want of memory and a failed worker are put down to the file at hand. */
export function namingFile(file: string, error: unknown): unknown {
  if (error instanceof WorkerFailure) return new FileError(file, error.message, { cause: error.cause });
  return isOutOfMemory(error) ? new FileError(file, `out of memory: ${error.message}`) : error;
}
