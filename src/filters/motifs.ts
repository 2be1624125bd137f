// Rows whose unit is a rotation of a motif, or in DNA of its reverse complement.
import { latin1, utf8 } from "../bytes/encoding.js";
import { UsageError } from "../bytes/errors.js";
import { MATCHING } from "../core/residues.js";
import { type RecordSubject, type Subject, spelled } from "../core/subject.js";
import type { SymbolUnit } from "../inputs/text/text-input.js";
import { unitCodeOf, unitOf } from "../repeats/table.js";
import { unitCode } from "../units/classes.js";
import type { Test } from "./sieve.js";

/** Units of DNA up to this period are looked up in a table, by `unitCode`. */
const TABLE_PERIOD = 8;
const PARTNERS: Record<string, string> = { A: "T", C: "G", G: "C", T: "A" };
/** Stands on both sides of each symbol of a text, so that a search finds only whole ones. */
const BORDER = "\n\0";

export function rootOf(symbols: string[]): string[] {
  const isPeriod = (period: number) =>
    symbols.length % period === 0 && symbols.every((symbol, at) => symbol === symbols[at % period]);
  return symbols.slice(0, 1 + symbols.findIndex((_, at) => isPeriod(at + 1)));
}

/** With case folded. */
export function motifSymbols(motif: string, kind: Subject["kind"], by: SymbolUnit | undefined): string[] {
  if (kind === "dna") return [...motif.toUpperCase().replaceAll("U", "T")];
  if (kind === "protein") return [...motif.toUpperCase()];
  if (by === "byte") return [...latin1(utf8(motif))].map((byte) => byte.toLowerCase());
  const symbols = by === "word" ? motif.trim().split(/\s+/) : by === "line" ? motif.split("\n") : [...motif];
  return symbols.map((symbol) => symbol.toLowerCase());
}

export class Motifs {
  readonly #tests: Partial<Record<Subject["kind"], Test>> = {};

  constructor(
    readonly motifs: string[],
    readonly by: SymbolUnit | undefined,
  ) {}

  /** All that a unit can have, whatever the input turns out to be. */
  get periods(): number[] {
    const kinds = ["dna", "protein", "text"] as const;
    return this.motifs.flatMap((motif) => kinds.map((kind) => rootOf(motifSymbols(motif, kind, this.by)).length));
  }

  /** Throws if a motif cannot be a unit of this kind of input. */
  testFor(kind: Subject["kind"]): Test {
    this.#tests[kind] ??= kind === "text" ? this.#textTest() : this.#sequenceTest(kind);
    return this.#tests[kind];
  }

  #sequenceTest(kind: RecordSubject["kind"]): Test {
    const roots = this.motifs.flatMap((motif) => {
      const root = rootOf(motifSymbols(motif, kind, undefined));
      const stray = root.find((letter) => !MATCHING[kind].includes(letter));
      const allowed = kind === "dna" ? "A, C, G, T and U" : "letters other than X";
      if (stray)
        throw new UsageError(`--motif "${motif}" has "${stray}", but a unit of this input has only ${allowed}`);
      return kind === "dna" ? [root, root.map((base) => PARTNERS[base]).reverse()] : [root];
    });
    const rotations = rotationsByPeriod(roots, "");
    const tablePeriod = kind === "dna" ? TABLE_PERIOD : 0;
    const table = new Uint8Array(2 * 4 ** tablePeriod);
    for (const root of roots.filter(({ length }) => length <= tablePeriod)) {
      const twice = utf8(root.join("").repeat(2));
      for (let turn = 0; turn < root.length; turn++) table[unitCode(twice, turn, root.length)] = 1;
    }

    return (subject, found, kept) => {
      const { length, periods } = found;
      let count = 0;
      for (let row = 0; row < length; row++) {
        const period = periods[row];
        kept[count] = row;
        if (period <= tablePeriod) count += table[unitCodeOf(subject as RecordSubject, found, row)];
        else if (rotations.has(period)) {
          const unit = latin1(unitOf(subject, found, row));
          count += Number(rotations.get(period)?.includes(kind === "dna" ? unit.replaceAll("U", "T") : unit));
        }
      }
      return count;
    };
  }

  #textTest(): Test {
    const rotations = rotationsByPeriod(
      this.motifs.map((motif) => rootOf(motifSymbols(motif, "text", this.by))),
      BORDER,
    );
    const symbolAt = (subject: Subject, at: number) =>
      this.by === "byte" && subject.kind === "text" ? latin1(subject.spell(at, at + 1)) : spelled(subject, at, at + 1);
    return (subject, { length, starts, periods }, kept) => {
      let count = 0;
      for (let row = 0; row < length; row++) {
        if (!rotations.has(periods[row])) continue;
        let unit = BORDER;
        for (let at = starts[row]; at < starts[row] + periods[row]; at++)
          unit += symbolAt(subject, at).toLowerCase() + BORDER;
        if (rotations.get(periods[row])?.includes(unit)) kept[count++] = row;
      }
      return count;
    };
  }
}

/** A text that holds every rotation of the units of a period, and no other unit of that period. */
function rotationsByPeriod(units: string[][], border: string): Map<number, string> {
  const rotations = new Map<number, string>();
  for (const unit of units) {
    const twice = border + [...unit, ...unit].join(border) + border;
    rotations.set(unit.length, `${rotations.get(unit.length) ?? ""}${twice}\0\0`);
  }
  return rotations;
}
