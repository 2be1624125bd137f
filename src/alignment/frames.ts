// A row's frame is its unit, turned to start as the motif or known unit that it was asked for by does. Whatever cuts
// a row into pieces gets its frame, strand and alignment from here.
import { joined } from "../bytes/chunks.js";
import type { Alphabet } from "../core/residues.js";
import type { RecordSubject } from "../core/subject.js";
import { type Found, unitOf } from "../repeats/table.js";
import type { KnownUnits } from "../units/known-units.js";
import { MotifPatterns, type Placement } from "../units/motif-patterns.js";

export interface FrameOptions {
  motifs?: readonly string[];
  /** Not plain data. They make a stage, behind which no worker prints. */
  units?: KnownUnits;
}

/** A stretch, aligned to a unit whose base `turn` is the first of the frame. */
export interface Framed extends Placement {
  start: number;
  end: number;
  period: number;
  unit: Uint8Array;
  /** A run needs none. */
  cigar: Uint8Array | undefined;
}

const AS_IT_IS: Placement = { turn: 0, strand: "+" };

export class Frames {
  readonly #patterns: Partial<Record<Alphabet, MotifPatterns>> = {};

  constructor(readonly options: FrameOptions = {}) {}

  /** Valid as long as the subject's residues are. */
  of(subject: RecordSubject, found: Found, row: number): Framed {
    const unit = unitOf(subject, found, row);
    const { turn, strand } = this.#place(unit, subject.kind) ?? AS_IT_IS;
    const cigar = found.kind === "runs" ? undefined : found.hits[row].cigar;
    return { start: found.starts[row], end: found.ends[row], period: unit.length, unit, cigar, turn, strand };
  }

  #place(unit: Uint8Array, alphabet: Alphabet): Placement | undefined {
    const { motifs, units } = this.options;
    if (units) return units.place(unit);
    if (!motifs) return undefined;
    this.#patterns[alphabet] ??= new MotifPatterns(motifs, alphabet);
    return this.#patterns[alphabet].place(unit, 0, unit.length);
  }
}

export const frameOf = ({ unit, turn }: Framed): Uint8Array =>
  turn === 0 ? unit : joined([unit.subarray(turn), unit.subarray(0, turn)]);
