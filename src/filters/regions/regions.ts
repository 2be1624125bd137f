// The regions of `--region` and `--regions`. Which records they mean is settled as the names are read.
import { grouped } from "../../bytes/display.js";
import { decodeGuessing, latin1, utf8 } from "../../bytes/encoding.js";
import { FileError } from "../../bytes/errors.js";
import type { Scope } from "../../core/scope.js";
import type { Subject } from "../../core/subject.js";
import type { Found, Sink } from "../../repeats/table.js";
import { nearest } from "../nearest.js";
import { Sieve } from "../sieve.js";
import { readBed } from "./bed.js";
import { Intervals } from "./intervals.js";
import { badRegion, FAR_END, type RegionText } from "./region-text.js";

/** So many names are kept, to suggest one. */
const KEPT_NAMES = 100_000;
const WHOLE_RECORD = { start: 0, end: FAR_END };

const keyOf = (name: string): string => latin1(utf8(name));
const shown = (key: string): string => decodeGuessing(Buffer.from(key, "latin1"));

interface RegionOption extends RegionText {
  /** The reading that a record has borne out. */
  found?: "whole" | "ranged";
}

export class Regions implements Scope {
  readonly #typed: RegionOption[];
  /** By each name that it could mean. */
  readonly #typedByName = new Map<string, RegionOption[]>();
  readonly #beds: { file: string; names: string[] }[] = [];
  readonly #intervals = new Intervals();
  readonly #foundInBeds = new Set<string>();
  readonly #seen = new Set<string>();
  #current: { name: string; bounds: Uint32Array } | undefined;
  /** Records with a region that starts past their end. */
  #tooShort = 0;

  constructor(
    texts: RegionText[],
    readonly warn: (message: string) => void,
  ) {
    this.#typed = texts.map((text) => ({ ...text }));
    for (const region of this.#typed) {
      for (const name of [region.whole, region.ranged?.name].filter((name) => name !== undefined).map(keyOf)) {
        this.#typedByName.set(name, [...(this.#typedByName.get(name) ?? []), region]);
      }
    }
  }

  addBed(file: string, bytes: Buffer): void {
    const { names, note } = readBed(file, bytes, this.#intervals);
    if (names.length === 0) throw new FileError(file, "has no regions");
    if (note) this.warn(`${file}: ${note}`);
    this.#beds.push({ file, names });
  }

  /** Which of the next records are wanted. It notes their names, which settles how each `--region` is read. */
  select(names: string[]): boolean[] {
    for (const name of names) {
      if (this.#seen.size < KEPT_NAMES) this.#seen.add(name);
      for (const region of this.#typedByName.get(name) ?? []) if (isWholeName(region, name)) this.#takeAsWhole(region);
    }
    return names.map((name) => {
      const isInBed = this.#intervals.numbers.has(name);
      if (isInBed) this.#foundInBeds.add(name);
      for (const region of this.#typedByName.get(name) ?? []) region.found ??= "ranged";
      return isInBed || this.#typedIn(name).length > 0;
    });
  }

  #takeAsWhole(region: RegionOption): void {
    const { text, ranged, found } = region;
    if (found === "ranged" && ranged) {
      const range = text.slice(ranged.name.length);
      throw badRegion(text, `is a record, and a range of an earlier one; write {${text}} or {${ranged.name}}${range}`);
    }
    region.found = "whole";
  }

  #typedIn(name: string): { start: number; end: number }[] {
    return (this.#typedByName.get(name) ?? []).flatMap((region) => {
      if (isWholeName(region, name)) return WHOLE_RECORD;
      return region.found === "ranged" && region.ranged ? region.ranged : [];
    });
  }

  /** Start, end, start, end, in order and apart. They may pass the end of the record. */
  boundsOf({ names, nameStart, nameEnd }: Subject): Uint32Array {
    const name = latin1(names, nameStart, nameEnd);
    if (this.#current?.name !== name)
      this.#current = { name, bounds: this.#intervals.union(name, this.#typedIn(name)) };
    return this.#current.bounds;
  }

  /** Keeps the rows that overlap a region. */
  sieveFor(sink: Sink<Found>): Sieve {
    let bounds: Uint32Array | undefined;
    /** The first region that ends past the last row's start. */
    let next = 0;
    const test = (subject: Subject, { length, starts, ends }: Found, kept: Uint32Array) => {
      bounds ??= this.boundsOf(subject);
      const regions = bounds;
      let [at, count] = [next, 0];
      // All the rows start in one region.
      if (at < regions.length && regions[at] <= starts[0] && starts[length - 1] < regions[at + 1]) return length;
      for (let row = 0; row < length; row++) {
        while (at < regions.length && regions[at + 1] <= starts[row]) at += 2;
        if (at === regions.length) break;
        kept[count] = row;
        count += Number(regions[at] < ends[row]);
      }
      next = at;
      return count;
    };
    return new Sieve(sink, test, (subject) => {
      this.#checkEnd(subject, bounds ?? this.boundsOf(subject));
      bounds = undefined;
      next = 0;
    });
  }

  #checkEnd({ file, length, names, nameStart, nameEnd }: Subject, bounds: Uint32Array): void {
    if (bounds.length === 0 || bounds[bounds.length - 2] < Math.max(1, length) || ++this.#tooShort > 1) return;
    const name = decodeGuessing(names.subarray(nameStart, nameEnd));
    this.warn(`${file}: a region lies past the end of "${name}", which has ${grouped(length)} positions`);
  }

  /** Once all inputs are read. `place` names them. */
  async checkAllFound(place: string): Promise<void> {
    const noRecord = async (name: string) => {
      const near = await nearest(name, this.#seen);
      const [first] = this.#seen;
      const hint = near ? `; did you mean "${shown(near)}"?` : first ? `; the first is "${shown(first)}"` : "";
      return `no record is named "${shown(name)}"${hint}`;
    };
    for (const { text, whole, ranged, flaw, found } of this.#typed) {
      if (found) continue;
      if (flaw && (flaw.isMeantAsRange || this.#seen.has(keyOf(flaw.name)))) throw badRegion(text, flaw.problem);
      if (/\.bed(\.gz)?$/i.test(text)) throw badRegion(text, "names no record; for a BED file, write --regions");
      throw new FileError(place, `--region "${text}": ${await noRecord(keyOf(ranged?.name ?? whole ?? text))}`);
    }
    if (this.#tooShort > 1)
      this.warn(`${grouped(this.#tooShort)} records have a region past their end; is it the same assembly?`);
    for (const { file, names } of this.#beds) {
      const missing = names.filter((name) => !this.#foundInBeds.has(name));
      if (missing.length === 0) continue;
      const problem = await noRecord(missing[0]);
      if (missing.length === names.length) throw new FileError(file, `none of its names is in ${place}: ${problem}`);
      this.warn(`${file}: ${grouped(missing.length)} of its names match nothing in ${place}: ${problem}`);
    }
  }
}

const isWholeName = ({ whole }: RegionText, name: string): boolean => whole !== undefined && keyOf(whole) === name;
