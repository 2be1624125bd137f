// What a page of alignments says of one repeat. Programs parse these lines, so their words and spaces are TRF's.
import type { Dna } from "../../approximate/bases.js";
import { latin1 } from "../../bytes/encoding.js";
import type { Hit } from "../../repeats/hit.js";
import { lettersOf, writeAlignedCopies } from "./aligned-copies.js";
import { baseCounts } from "./columns.js";
import type { Neighbours } from "./neighbours.js";

const FLANK = 500;

type Write = (text: string) => void;

const share = (count: number, total: number): string => (count / (total || 1)).toFixed(2);
const inLines = (letters: string): string => letters.replace(/.{1,65}/g, "$&\n");

/** The shares of the four bases, and how many letters are none of them. */
export function compositionOf(dna: Dna, start: number, end: number): { line: string; unknown: number } {
  const counts = baseCounts(dna, start, end);
  const shares = counts.map((count, base) => `${"ACGT"[base]}:${share(count, end - start)}`);
  return {
    line: `ACGTcount: ${shares.join(", ")}\n`,
    unknown: counts.reduce((left, count) => left - count, end - start),
  };
}

/** `columns` are those of its row. */
export function writeEntry(
  write: Write,
  dna: Dna,
  hit: Hit,
  columns: (number | string)[],
  neighbours: Neighbours,
): void {
  const [first, last, period, copies, size] = columns;
  write(`    Indices: ${first}--${last}  Score: ${hit.score}\n`);
  write(`    Period size: ${period}  Copynumber: ${copies}  Consensus size: ${size}\n\n`);
  writeAlignedCopies(write, dna, hit);

  const { matches, mismatches, indels, distances } = neighbours.count(dna, hit);
  const shareOf = (count: number, width: number) => share(count, matches + mismatches + indels).padStart(width);
  write(`\nStatistics\nMatches: ${matches},  Mismatches: ${mismatches}, Indels: ${indels}\n`);
  write(`${shareOf(matches, 12)}${shareOf(mismatches, 16)}${shareOf(indels, 12)}\n\n`);
  write("Matches are distributed among these distances:\n");
  for (const [distance, count] of distances) {
    write(` ${String(distance).padStart(3)} ${String(count).padStart(4)}  ${share(count, matches)}\n`);
  }
  write(`\n${compositionOf(dna, hit.start, hit.end).line}\n\n`);
  write(`Consensus pattern (${size} bp):   \n${inLines(latin1(hit.unit))}\n`);
}

export function writeFlanks(write: Write, dna: Dna, { start, end }: Hit): void {
  const writeSide = (side: string, from: number, to: number) => {
    const flank = from < to ? `Indices ${from + 1} -- ${to}\n${inLines(lettersOf(dna, from, to))}` : "None\n";
    write(`${side} flanking sequence: ${flank}\n`);
  };
  writeSide("Left", Math.max(0, start - FLANK), start);
  writeSide("Right", end, Math.min(dna.length, end + FLANK));
}
