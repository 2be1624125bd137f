// Rows whose unit is a rotation of a motif, or in DNA of its reverse complement.
import { latin1, utf8 } from "../bytes/encoding.js";
import { type RecordSubject, type Subject, spelled } from "../core/subject.js";
import type { SymbolUnit } from "../inputs/text/text-input.js";
import { MotifPatterns, patternsOf, rootOf } from "../units/motif-patterns.js";
import type { Test } from "./sieve.js";

/** Stands on both sides of each symbol of a text, so that a search finds only whole ones. */
export const BORDER = "\n\0";

export function textRootOf(motif: string, by: SymbolUnit | undefined): string[] {
  if (by === "byte") return rootOf([...latin1(utf8(motif))]);
  return rootOf(by === "word" ? motif.trim().split(/\s+/) : by === "line" ? motif.split("\n") : [...motif]);
}

export class Motifs {
  readonly #tests: Partial<Record<Subject["kind"], Test>> = {};

  constructor(
    readonly motifs: string[],
    readonly by: SymbolUnit | undefined,
  ) {}

  /** All that a unit can have, whatever the input turns out to be. */
  get periods(): number[] {
    return this.motifs.flatMap((motif) =>
      [...patternsOf(motif, "dna"), ...patternsOf(motif, "protein"), textRootOf(motif, this.by)].map(
        ({ length }) => length,
      ),
    );
  }

  /** Throws if a motif cannot be a unit of this kind of input. */
  testFor(kind: Subject["kind"]): Test {
    this.#tests[kind] ??= kind === "text" ? this.#textTest() : this.#sequenceTest(kind);
    return this.#tests[kind];
  }

  #sequenceTest(kind: RecordSubject["kind"]): Test {
    const patterns = new MotifPatterns(this.motifs, kind);
    return (subject, found, kept) => {
      const [{ residues, zero }, { length, starts, periods }] = [subject as RecordSubject, found];
      let count = 0;
      for (let row = 0; row < length; row++) {
        const placement =
          found.kind === "runs"
            ? patterns.place(residues, zero + starts[row], periods[row])
            : patterns.place(found.hits[row].unit, 0, periods[row]);
        if (placement) kept[count++] = row;
      }
      return count;
    };
  }

  #textTest(): Test {
    const rotations = rotationsByPeriod(this.motifs.map((motif) => textRootOf(motif, this.by)));
    const symbolAt = (subject: Subject, at: number) =>
      this.by === "byte" && subject.kind === "text" ? latin1(subject.spell(at, at + 1)) : spelled(subject, at, at + 1);
    return (subject, { length, starts, periods }, kept) => {
      let count = 0;
      for (let row = 0; row < length; row++) {
        if (!rotations.has(periods[row])) continue;
        let unit = BORDER;
        for (let at = starts[row]; at < starts[row] + periods[row]; at++) unit += symbolAt(subject, at) + BORDER;
        if (rotations.get(periods[row])?.includes(unit)) kept[count++] = row;
      }
      return count;
    };
  }
}

/** A text that holds every rotation of the units of a period, and no other unit of that period. */
function rotationsByPeriod(units: string[][]): Map<number, string> {
  const rotations = new Map<number, string>();
  for (const unit of units) {
    const twice = BORDER + [...unit, ...unit].join(BORDER) + BORDER;
    rotations.set(unit.length, `${rotations.get(unit.length) ?? ""}${twice}\0\0`);
  }
  return rotations;
}
