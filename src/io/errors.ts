import { getSystemErrorMap } from "node:util";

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

/** WebAssembly and typed arrays refuse memory with a RangeError. */
export const isOutOfMemory = (error: unknown): error is RangeError =>
  error instanceof RangeError && /memory|allocation|array (buffer )?length/i.test(error.message);

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** A system error in the system's words, without its code and call. */
export function fileError(file: string, action: string, cause: unknown): FileError {
  if (cause instanceof FileError) return cause;
  const { errno = 0, code, message } = cause as NodeJS.ErrnoException;
  const reason = code === "EISDIR" ? "it is a directory" : (getSystemErrorMap().get(errno)?.[1] ?? message);
  return new FileError(file, `cannot ${action}: ${reason}`, { cause });
}
