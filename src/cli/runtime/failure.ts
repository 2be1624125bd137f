// How a command ends when it cannot finish.
import { FileError, OutputClosed, UsageError } from "../../bytes/errors.js";

const FAILED = 1;
export const BAD_USAGE = 2;

/** Plain data, so that it can pass between threads. */
export interface Failure {
  status: number;
  message?: string;
}

/** A failure that another thread met. */
export class RelayedFailure extends Error {
  constructor(readonly failure: Failure) {
    super(failure.message);
  }
}

/** An error of any other kind is a bug, and is thrown on. */
export function failureOf(error: unknown): Failure {
  if (error instanceof RelayedFailure) return error.failure;
  if (error instanceof OutputClosed) return { status: 0 };
  if (error instanceof UsageError) return { status: BAD_USAGE, message: error.message };
  // The engines refuse what is past their limits with a RangeError.
  if (error instanceof FileError || error instanceof RangeError) return { status: FAILED, message: error.message };
  throw error;
}
