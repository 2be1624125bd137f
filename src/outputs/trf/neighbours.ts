// TRF's period, matches and indels compare each copy with the next, by way of their alignments to the unit.

import { type Alignment, DELETION, INSERTION, visitSteps } from "../../alignment/cigar.js";
import type { Dna } from "../../approximate/bases.js";

const DELETED = -1;

export class Neighbours {
  #matches = 0;
  #mismatches = 0;
  #indels = 0;
  /** How many pairs of matching bases stand at each distance. */
  readonly #distances = new Map<number, number>();
  /** Matches come in rows at one distance, which are counted here first. */
  #distance = 0;
  #atDistance = 0;

  // Per column of the unit, of the last copy: the position of its base, and the bases inserted before that.
  readonly #positions: Float64Array;
  readonly #lastCopyInsertEnds: Float64Array;
  readonly #lastCopyInsertCounts: Uint32Array;

  #dna!: Dna;
  #period = 0;
  #columnsTaken = 0;
  #column = 0;
  #pendingInsertEnd = 0;
  #pendingInsertCount = 0;

  constructor(readonly maxPeriod: number) {
    this.#positions = new Float64Array(maxPeriod);
    this.#lastCopyInsertEnds = new Float64Array(maxPeriod);
    this.#lastCopyInsertCounts = new Uint32Array(maxPeriod);
  }

  /** The shares are in percent, cut. The period is the commonest distance that is allowed, or the least of those. */
  compare(dna: Dna, alignment: Alignment): { period: number; matches: number; indels: number } {
    this.#dna = dna;
    this.#period = alignment.period;
    this.#columnsTaken = this.#column = this.#pendingInsertCount = 0;
    this.#matches = this.#mismatches = this.#indels = this.#atDistance = 0;
    this.#distances.clear();
    visitSteps(alignment, (step, count, position) => {
      if (step === INSERTION) [this.#pendingInsertEnd, this.#pendingInsertCount] = [position + count, count];
      else for (let at = position; at < position + count; at++) this.#takeColumn(step === DELETION ? DELETED : at);
    });
    this.#countDistance();
    let [period, most] = [this.#period, 0];
    for (const [distance, count] of this.#distances) {
      if (distance > this.maxPeriod) continue;
      if (count > most || (count === most && distance < period)) [period, most] = [distance, count];
    }
    const percent = (count: number) =>
      Math.floor((100 * count) / (this.#matches + this.#mismatches + this.#indels || 1));
    return { period, matches: percent(this.#matches), indels: percent(this.#indels) };
  }

  /** The counts behind the shares, and the matches by their distance. */
  count(
    dna: Dna,
    alignment: Alignment,
  ): { matches: number; mismatches: number; indels: number; distances: [distance: number, matches: number][] } {
    this.compare(dna, alignment);
    const distances = [...this.#distances].sort(([a], [b]) => a - b);
    return { matches: this.#matches, mismatches: this.#mismatches, indels: this.#indels, distances };
  }

  #takeColumn(position: number): void {
    const column = this.#column;
    // What stands between the first two copies has nothing before the first to be compared with.
    if (this.#columnsTaken > this.#period) this.#compareInserted(column);
    if (this.#columnsTaken >= this.#period) this.#comparePair(this.#positions[column], position);
    this.#positions[column] = position;
    this.#lastCopyInsertEnds[column] = this.#pendingInsertEnd;
    this.#lastCopyInsertCounts[column] = this.#pendingInsertCount;
    this.#pendingInsertCount = 0;
    this.#columnsTaken++;
    this.#column = column + 1 === this.#period ? 0 : column + 1;
  }

  #compareInserted(column: number): void {
    const before = this.#lastCopyInsertCounts[column];
    const now = this.#pendingInsertCount;
    for (let base = 0; base < Math.min(before, now); base++) {
      this.#comparePair(this.#lastCopyInsertEnds[column] - before + base, this.#pendingInsertEnd - now + base);
    }
    this.#indels += Math.abs(before - now);
  }

  #comparePair(earlier: number, later: number): void {
    const { bytes, zero } = this.#dna;
    if (earlier === DELETED || later === DELETED) this.#indels += Number(earlier !== later);
    else if (bytes[zero + earlier] !== bytes[zero + later]) this.#mismatches++;
    else {
      if (later - earlier !== this.#distance) this.#countDistance();
      this.#distance = later - earlier;
      this.#atDistance++;
      this.#matches++;
    }
  }

  #countDistance(): void {
    if (this.#atDistance === 0) return;
    this.#distances.set(this.#distance, (this.#distances.get(this.#distance) ?? 0) + this.#atDistance);
    this.#atDistance = 0;
  }
}
