// Where the families lie, in bounded memory: of too many stretches, the longest are kept.
import { decodeGuessing } from "../../bytes/encoding.js";
import { nameOf, type Subject } from "../../core/subject.js";
import type { Group } from "../../units/grouping.js";

export interface PlacedRecord {
  /** Among the records of all files, from 0. */
  index: number;
  file: string;
  name: string;
  length: number;
}

export interface Place {
  /** The places on one record share the object. */
  record: PlacedRecord;
  start: number;
  end: number;
}

export class Places {
  /** No shorter stretch has been kept. */
  leastLength = 0;
  #stretches: (Place & { group: Group })[] = [];
  #record: PlacedRecord | undefined;

  constructor(readonly most: number) {}

  /** Stretches come in order. */
  add(subject: Subject, index: number, group: Group, start: number, end: number): void {
    if (end - start < this.leastLength) return;
    if (this.#record?.index !== index)
      this.#record = { index, file: subject.file, name: decodeGuessing(nameOf(subject)), length: subject.length };
    this.#stretches.push({ record: this.#record, start, end, group });
    while (this.#stretches.length > this.most) {
      this.leastLength = Math.ceil(1.25 * this.leastLength) + 1;
      this.#stretches = this.#stretches.filter((stretch) => stretch.end - stretch.start >= this.leastLength);
    }
  }

  /** Once the groups are joined. Stretches that touch are one. */
  byFamily(): Map<Group, Place[]> {
    const byFamily = new Map<Group, Place[]>();
    for (const { group, ...place } of this.#stretches) {
      const places = byFamily.get(group.root) ?? [];
      byFamily.set(group.root, places);
      const last = places.at(-1);
      if (last?.record === place.record && last.end === place.start) last.end = place.end;
      else places.push(place);
    }
    return byFamily;
  }
}
