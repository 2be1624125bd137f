// Gives each covered base to the family of its best row. It holds one cluster of rows, and a tally for each group.
import { visitShares } from "../../alignment/shares.js";
import { density } from "../../approximate/compare.js";
import { grouped } from "../../bytes/display.js";
import type { Subject } from "../../core/subject.js";
import type { Hit } from "../../repeats/hit.js";
import { hitTable, type Sink, type Table } from "../../repeats/table.js";
import { lettersOf, setsOf } from "../../units/base-sets.js";
import { motifOf } from "../../units/classes.js";
import { type Group, Grouping, LEAST_WEIGHT } from "../../units/grouping.js";
import { countUnknown, shareOfKnown } from "../summary/unknown.js";
import type { Family } from "./family.js";
import { type Place, Places } from "./places.js";

export const DEFAULT_MIN_BASES = 5000;
/** The share of a family's bases that rows of a higher order must cover. */
const HIGHER_ORDER_SHARE = 1 / 4;

export interface FamilySettings {
  minBases?: number;
  /** Asks where the arrays lie, and bounds how many stretches are kept for that. */
  mostPlaces?: number;
}

export interface Families {
  /** By bases, most first. */
  families: Family[];
  /** Those with too few bases. */
  leftOut: { families: number; bases: number; minBases: number };
  /** If asked for: the arrays of each family, in the input's order, but for stretches shorter than `leastLength`. */
  places?: { ofFamilies: Place[][]; leastLength: number };
}

class Tally {
  bases = 0;
  arrays = 0;
  /** Pairs of a period and the bases that rows of that period fit best. */
  readonly periods: number[] = [];
  /** How often a stretch of it follows one of another group with no base between. */
  follows: Map<Group, number> | undefined;

  addPeriod(period: number, bases: number): void {
    const { periods } = this;
    let at = 0;
    while (at < periods.length && periods[at] !== period) at += 2;
    if (at === periods.length) periods.push(period, 0);
    periods[at + 1] += bases;
  }

  higherOrderOf(basic: number): number | null {
    const { periods } = this;
    let [commonest, most, all] = [0, 0, 0];
    for (let at = 0; at < periods.length; at += 2) {
      if (Math.round(periods[at] / basic) < 2) continue;
      all += periods[at + 1];
      if (periods[at + 1] > most) [commonest, most] = [periods[at], periods[at + 1]];
    }
    return all >= HIGHER_ORDER_SHARE * this.bases ? commonest : null;
  }
}

/** For approximate repeats, merged or not. */
export class FamilySink implements Sink {
  readonly readsMembers = true;
  readonly #grouping = new Grouping();
  /** By the id of a group. */
  readonly #tallies: Tally[] = [];
  readonly #places: Places | undefined;
  readonly #cluster: Hit[] = [];
  #clusterEnd = 0;
  /** The last stretch of the cluster, which may yet grow. */
  #open: { group: Group; start: number; end: number } | undefined;
  #records = 0;
  #known = 0;

  constructor(readonly settings: FamilySettings = {}) {
    this.#places = settings.mostPlaces === undefined ? undefined : new Places(settings.mostPlaces);
  }

  take(subject: Subject, table: Table): void {
    const found = table.kind === "merged" ? table.members : table;
    if (found.kind !== "approximate") return;
    const [first, last] =
      table.kind === "merged" ? [table.firstMembers[0], table.firstMembers[table.length]] : [0, table.length];
    for (let row = first; row < last; row++) {
      const hit = found.hits[row];
      if (hit.start > this.#clusterEnd) this.#settle(subject);
      this.#cluster.push(hit);
      this.#clusterEnd = Math.max(this.#clusterEnd, hit.end);
    }
  }

  leave(subject: Subject): void {
    this.#settle(subject);
    this.#known += subject.length - countUnknown(subject);
    this.#records++;
  }

  /** Once, after the last record. */
  finish(): Families {
    const { minBases = DEFAULT_MIN_BASES } = this.settings;
    const tallies = this.#tallies;
    this.#grouping.finish();
    const all = this.#grouping.groups;
    for (const { id, root } of all) {
      const [own, whole] = [tallies[id], tallies[root.id]];
      if (own !== whole) {
        whole.arrays += own.arrays;
        whole.bases += own.bases;
        for (let at = 0; at < own.periods.length; at += 2) whole.addPeriod(own.periods[at], own.periods[at + 1]);
      }
      for (const [other, count] of own.follows ?? []) if (other.root === root) whole.arrays -= count;
    }
    const basesOf = ({ id }: Group) => tallies[id].bases;
    const roots = all.filter((group) => !group.parent && basesOf(group) > 0);
    const shown = roots.filter((group) => basesOf(group) >= minBases).sort((a, b) => basesOf(b) - basesOf(a));
    const small = roots.filter((group) => basesOf(group) < minBases);
    const placed = this.#places?.byFamily();
    return {
      families: shown.map((group, rank) => this.#describe(group, rank)),
      leftOut: { families: small.length, bases: small.reduce((sum, group) => sum + basesOf(group), 0), minBases },
      places: this.#places && {
        ofFamilies: shown.map((group) => placed?.get(group) ?? []),
        leastLength: this.#places.leastLength,
      },
    };
  }

  #describe({ id, unit }: Group, rank: number): Family {
    const tally = this.#tallies[id];
    return {
      family: `fam${rank + 1}_${unit.length}`,
      period: unit.length,
      arrays: tally.arrays,
      bases: tally.bases,
      percent: Math.round(10_000 * shareOfKnown(tally.bases, this.#known)) / 100,
      higherOrder: tally.higherOrderOf(unit.length),
      unit: motifOf(lettersOf(unit)).class,
    };
  }

  #settle(subject: Subject): void {
    const hits = this.#cluster;
    if (hits.length === 1) {
      const [{ period, start, end }, group] = [hits[0], this.#groupOf(hits[0])];
      this.#cover(subject, group, start, end);
      this.#tallies[group.id].addPeriod(period, end - start);
    } else if (hits.length > 1) this.#share(subject, hits);
    this.#close(subject);
    hits.length = this.#clusterEnd = 0;
  }

  #share(subject: Subject, hits: Hit[]): void {
    // A long row counts even if better ones have all its bases: it may be their monomer, or their higher order.
    const groups = hits.map((hit) => (hit.end - hit.start >= LEAST_WEIGHT ? this.#groupOf(hit) : undefined));
    const hasLongRow = groups.some(Boolean);
    visitBest(hits, (row, from, to) => {
      const group = groups[row] ?? this.#groupOf(hits[row]);
      groups[row] = group;
      this.#cover(subject, group, from, to);
      if (!hasLongRow) this.#tallies[group.id].addPeriod(hits[row].period, to - from);
    });
    if (!hasLongRow) return;
    // One row of monomers may outscore each of the many rows of its higher order, so periods go by score per base.
    const rated = hits.flatMap((hit, row) => (groups[row] ? { ...hit, score: density(hit), id: groups[row].id } : []));
    visitBest(rated, (row, from, to) => this.#tallies[rated[row].id].addPeriod(rated[row].period, to - from));
  }

  #groupOf({ unit, start, end }: Hit): Group {
    const group = this.#grouping.add(setsOf(unit), end - start);
    this.#tallies[group.id] ??= new Tally();
    return group;
  }

  #cover(subject: Subject, group: Group, start: number, end: number): void {
    const [tally, open] = [this.#tallies[group.id], this.#open];
    tally.bases += end - start - countUnknown(subject, start, end);
    if (open?.group === group) {
      open.end = end;
      return;
    }
    if (open) {
      tally.follows ??= new Map();
      tally.follows.set(open.group, (tally.follows.get(open.group) ?? 0) + 1);
    }
    this.#close(subject);
    tally.arrays++;
    this.#open = { group, start, end };
  }

  #close(subject: Subject): void {
    const open = this.#open;
    if (open) this.#places?.add(subject, this.#records, open.group, open.start, open.end);
    this.#open = undefined;
  }
}

const visitBest = (hits: Hit[], visit: (row: number, from: number, to: number) => void): void =>
  visitShares({ members: hitTable(hits), firstMembers: [0, hits.length] }, 0, visit);

export function noteOnLeftOut({ families, bases, minBases }: Families["leftOut"]): string | undefined {
  if (families === 0) return undefined;
  const counted = families === 1 ? "1 family" : `${grouped(families)} families`;
  return `left out ${counted} of fewer than ${grouped(minBases)} bases, with ${grouped(bases)} bases in all; --min-bases lowers that`;
}
