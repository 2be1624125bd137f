// The families and their places, as far as the page has room for them.
import type { Family } from "../families/family.js";
import type { PlacedRecord } from "../families/places.js";
import { type Families, FamilySink } from "../families/sink.js";
import { shareOfKnown } from "../summary/unknown.js";

/** Together about a megabyte at most. */
const MOST = { families: 500, unitBases: 400_000, places: 20_000, records: 30 };

/** The rank counts from 0. */
export type Stretch = [rank: number, start: number, end: number];

export interface FamilyRecord {
  name: string;
  length: number;
  stretches: Stretch[];
}

export interface ListedFamilies {
  listed: Family[];
  /** Those with enough bases, for which there was no room. */
  unlisted: { families: number; bases: number };
  leftOut: Families["leftOut"];
  /** Those with the most bases in families, in the order of the input. */
  records: FamilyRecord[];
  /** Also counts those that are not in `records`. */
  placedRecords: number;
  /** Shorter stretches are not in `records`. */
  leastLength: number;
}

export const familySink = (): FamilySink => new FamilySink({ mostPlaces: MOST.places });

/** `known` is what all the page's shares are of. */
export function listedFamilies(
  { families, leftOut, places }: Families,
  known: number,
  label: (file: string, name: string) => string,
): ListedFamilies {
  const listed: Family[] = [];
  let room = MOST.unitBases;
  for (const family of families.slice(0, MOST.families)) {
    room -= family.period;
    if (room < 0) break;
    listed.push({ ...family, percent: Math.round(10_000 * shareOfKnown(family.bases, known)) / 100 });
  }
  const unlisted = families.slice(listed.length);

  const byRecord = new Map<PlacedRecord, { record: PlacedRecord; bases: number; stretches: Stretch[] }>();
  for (const [rank, ofFamily] of (places?.ofFamilies ?? []).entries())
    for (const { record, start, end } of ofFamily) {
      const placed = byRecord.get(record) ?? { record, bases: 0, stretches: [] };
      byRecord.set(record, placed);
      placed.bases += end - start;
      placed.stretches.push([rank, start, end]);
    }
  return {
    listed,
    unlisted: { families: unlisted.length, bases: unlisted.reduce((sum, { bases }) => sum + bases, 0) },
    leftOut,
    records: [...byRecord.values()]
      .sort((a, b) => b.bases - a.bases)
      .slice(0, MOST.records)
      .sort((a, b) => a.record.index - b.record.index)
      .map(({ record: { file, name, length }, stretches }) => ({ name: label(file, name), length, stretches })),
    placedRecords: byRecord.size,
    leastLength: places?.leastLength ?? 0,
  };
}
