/** Bad input, or a failed read or write. The message names the file, the place and the cause. */
export class FileError extends Error {
  override readonly name = "FileError";

  constructor(
    readonly file: string,
    problem: string,
    options?: ErrorOptions,
  ) {
    super(`${file}: ${problem}`, options);
  }
}

/** Options that cannot be met, alone or for this input. */
export class UsageError extends Error {}

/** The reader has all it wants, as `head` does. */
export class OutputClosed extends Error {}

const MEMORY_CODES = ["ERR_WORKER_OUT_OF_MEMORY", "ERR_MEMORY_ALLOCATION_FAILED", "ERR_STRING_TOO_LONG"];

/** WebAssembly, typed arrays and strings refuse memory with a RangeError, and Node with a code. */
export const isOutOfMemory = (error: unknown): error is Error =>
  MEMORY_CODES.includes(errorCode(error) ?? "") ||
  (error instanceof RangeError && /memory|allocation|(array|buffer|string) length/i.test(error.message));

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in the system's words, without its code and call. */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  return code === "EISDIR" ? "it is a directory" : (/^E[A-Z\d]+: ([^,]+)/.exec(message)?.[1] ?? message);
}

export function fileError(file: string, action: string, cause: unknown): FileError {
  return cause instanceof FileError ? cause : new FileError(file, `cannot ${action}: ${reasonOf(cause)}`, { cause });
}
