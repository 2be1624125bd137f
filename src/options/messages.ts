// Messages are written with the command's flags. A program or a page gets them in terms of the options that it has.

import { FileError, UsageError } from "../bytes/errors.js";
import type { Declared } from "./option.js";
import { flagOf } from "./option.js";

/** What stands in quotes is the user's, and is matched only to be passed over. */
const FLAG = /"[^"]*"|(?<=^| )(--[a-z][a-z-]+)(?: (\w+))?/g;

/** Advice stands after a semicolon, and is left out where it cannot be followed. */
export function inOwnTerms(message: string, declared: Declared): string {
  const nameOf = (flag: string) =>
    Object.keys(declared).find((name) => declared[name].read && flagOf(declared[name]) === flag);
  const clauses = message.split("; ").flatMap((clause, index) => {
    let canBeFollowed = true;
    const reworded = clause.replace(FLAG, (whole, flag: string | undefined, word = "") => {
      if (!flag) return whole;
      const name = nameOf(flag);
      if (!name || `${flag} ${word}` === "--input text") canBeFollowed = false;
      if (!name) return whole;
      return declared[name].choices?.includes(word) ? `${name}: "${word}"` : name + whole.slice(flag.length);
    });
    return canBeFollowed || index === 0 ? reworded : [];
  });
  return clauses.join("; ");
}

export function errorInOwnTerms(error: unknown, declared: Declared): unknown {
  if (error instanceof UsageError) return new RangeError(inOwnTerms(error.message, declared));
  if (error instanceof FileError)
    error.message = error.file + inOwnTerms(error.message.slice(error.file.length), declared);
  return error;
}
