// The units of `--units`, and which of them a row's unit is like.
import { type BaseSets, classCode, otherStrandOf, RANK, SHORT_UNIT, setsOf } from "./base-sets.js";
import { INSERTED } from "./comparison.js";
import { type Like, LikeUnits } from "./likeness.js";
import type { Placement } from "./motif-patterns.js";

export interface KnownUnit {
  name: string;
  /** It is not whole copies of a shorter one. */
  bases: BaseSets;
}

export interface KnownPlacement extends Placement {
  family: KnownUnit;
}

const FEW_UNITS = 50;

export class KnownUnits {
  readonly #like: LikeUnits;
  /** Of the short units: the first of each class, and those with ambiguity codes, which have no one class. */
  readonly #byClass = new Map<number, KnownUnit>();
  readonly #ambiguous: KnownUnit[] = [];
  /** A row is placed once, when it is kept. */
  readonly #placed = new WeakMap<Uint8Array, KnownPlacement>();

  constructor(readonly units: readonly KnownUnit[]) {
    this.#like = new LikeUnits({ depth: 24, candidates: 4, findsMultiples: true, areFew: units.length <= FEW_UNITS });
    // The index reads the latest first.
    for (let id = units.length - 1; id >= 0; id--) {
      const { bases } = units[id];
      this.#like.add(id, bases);
      if (bases.length > SHORT_UNIT) continue;
      if (bases.some((set) => RANK[set] < 0)) this.#ambiguous.unshift(units[id]);
      else this.#byClass.set(classCode(bases), units[id]);
    }
  }

  get longest(): number {
    return this.units.reduce((most, { bases }) => Math.max(most, bases.length), 0);
  }

  /** Of a hit's unit. The likest known unit wins, and of equals the first. */
  place(unit: Uint8Array): KnownPlacement | undefined {
    const known = this.#placed.get(unit);
    if (known) return known;
    const placement = unit.length <= SHORT_UNIT ? this.#placeShort(setsOf(unit)) : this.#placeLong(setsOf(unit));
    if (placement) this.remember(unit, placement);
    return placement;
  }

  remember(unit: Uint8Array, placement: KnownPlacement): void {
    this.#placed.set(unit, placement);
  }

  #placeShort(unit: BaseSets): KnownPlacement | undefined {
    const ofClass = this.#byClass.get(classCode(unit));
    for (const family of ofClass ? [ofClass] : this.#ambiguous) {
      if (family.bases.length !== unit.length) continue;
      for (const strand of ["+", "-"] as const) {
        const bases = strand === "+" ? family.bases : otherStrandOf(family.bases);
        const turn = unit.findIndex((_, from) => bases.every((set, at) => set & unit[(from + at) % unit.length]));
        if (turn >= 0) return { family, strand, turn };
      }
    }
    return undefined;
  }

  #placeLong(unit: BaseSets): KnownPlacement | undefined {
    const like = this.#like.find(unit);
    return like && { family: this.units[like.id], strand: like.strand, turn: this.#turnOf(like, unit.length) };
  }

  /** Where the alignment that was just made comes to the start of the known unit, or on `-` to its end. */
  #turnOf({ id, strand, at, column, isMultiple }: Like, length: number): number {
    const [columns, period] = [this.#like.comparison.columns(), this.units[id].bases.length];
    let taken = 0;
    if (isMultiple) {
      taken = (strand === "+" ? period - column : column + 1) % period;
      while (columns[taken] === INSERTED) taken--;
      return columns[taken] % length;
    }
    while (column > 0 && taken < length && columns[taken] < period) taken++;
    const onStrand = (at + taken) % length;
    return strand === "+" ? onStrand : (length - onStrand) % length;
  }
}
