// Runs per motif class. Units are counted as they stand, and only the distinct ones are classified.
import { utf8 } from "../../bytes/encoding.js";
import { motifOf } from "../../units/classes.js";

/** Bounds the table, and with it the memory. It takes in the known telomere units of plants and animals. */
export const MAX_CLASS_PERIOD = 8;

export interface ClassCount {
  class: string;
  runs: number;
  /** The sum of their lengths. */
  symbols: number;
}

export class ClassCounter {
  /** Per `unitCode`: runs and symbols. */
  readonly #counts = new Float64Array(4 * 4 ** MAX_CLASS_PERIOD);
  readonly #seen: number[] = [];

  add(unit: number, length: number): void {
    if (this.#counts[2 * unit]++ === 0) this.#seen.push(unit);
    this.#counts[2 * unit + 1] += length;
  }

  /** Returns the counts so far, and starts again. */
  take(): ClassCount[] {
    const counts = this.#seen.splice(0).map((unit) => {
      const bases = Array.from(unit.toString(4).slice(1), (digit) => "ACGT"[Number(digit)]).join("");
      const [runs, symbols] = this.#counts.subarray(2 * unit, 2 * unit + 2);
      this.#counts.fill(0, 2 * unit, 2 * unit + 2);
      return { class: motifOf(utf8(bases)).class, runs, symbols };
    });
    return mergeClasses(counts);
  }
}

/** One entry per class, the commonest first. */
export function mergeClasses(counts: ClassCount[]): ClassCount[] {
  const merged = new Map<string, ClassCount>();
  for (const count of counts) {
    const { runs = 0, symbols = 0 } = merged.get(count.class) ?? {};
    merged.set(count.class, { class: count.class, runs: runs + count.runs, symbols: symbols + count.symbols });
  }
  return [...merged.values()].sort((a, b) => b.runs - a.runs || (a.class < b.class ? -1 : 1));
}
