// Arguments that were meant for another command or option, and would be taken for files.
import { existsSync } from "node:fs";
import { UsageError } from "../bytes/errors.js";

const TRF_NUMBERS = 7;

export function checkForTrf(args: string[]): void {
  let numbers = 0;
  for (const word of args) {
    numbers = /^\d+$/.test(word) && !existsSync(word) ? numbers + 1 : 0;
    if (numbers < TRF_NUMBERS) continue;
    throw new UsageError("seven numbers are TRF's arguments; write repetend trf FILE 2 7 7 80 10 50 500, with yours");
  }
}

export function checkForRange(bedFile: string): void {
  if (!/:[\d-][^/\\:]*$/.test(bedFile) || existsSync(bedFile)) return;
  throw new UsageError(`--regions takes a BED file, and there is no "${bedFile}"; for a range, write --region`);
}
