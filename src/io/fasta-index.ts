// The .fai that `samtools faidx` or `fqidx` leaves beside a file. It says where records are, so that only some need be read.
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { isGzip } from "../bytes/bgzip.js";
import { errorCode } from "../bytes/errors.js";
import type { Scope } from "../core/scope.js";
import { FileRanges } from "./file-ranges.js";

interface Entry {
  name: string;
  /** Of its first residue. */
  offset: number;
  /** Past its last residue, or its last quality. */
  end: number;
}

/** Of what stands between two records, so much is looked at from each end. */
const MAX_BETWEEN = 2 ** 20;
/** The headers of short records are read together. */
const WINDOW_BYTES = 2 ** 13;
const HEADER = /^[>@][ \t]*([^\t-\r ]*)[^\n]*\n$/;
/** The parser may give another record another name than the index does. */
const PLAIN_NAME = /^[!-~]+$/;

/** The index does not describe the file. */
class Mismatch extends Error {}

/** The records that a scope wants. Nothing if there is no index that fits, and then all must be read. */
export function indexedRecords(path: string, scope: Scope, warn: (message: string) => void): FileRanges | undefined {
  if (!existsSync(`${path}.fai`)) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const file = new WindowedFile(descriptor);
    if (isGzip(Buffer.from(file.text(0, 4), "latin1"))) return undefined;
    const entries = entriesOf(readFileSync(`${path}.fai`, "latin1"));
    if (!entries.every(({ name }) => PLAIN_NAME.test(name))) return undefined;
    return new FileRanges(path, wantedRanges(file, entries, scope));
  } catch (error) {
    if (!(error instanceof Mismatch || errorCode(error))) throw error;
    if (descriptor !== undefined)
      warn(`${path}.fai does not fit its file, so all of that is read; run samtools faidx again`);
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

class WindowedFile {
  readonly size: number;
  #from = 0;
  #text = "";

  constructor(readonly descriptor: number) {
    this.size = fstatSync(descriptor).size;
  }

  /** A character for each byte. */
  text(from: number, to: number): string {
    if (from < this.#from || to > this.#from + this.#text.length) {
      const bytes = Buffer.allocUnsafe(Math.max(WINDOW_BYTES, to - from));
      this.#text = bytes.toString("latin1", 0, readSync(this.descriptor, bytes, 0, bytes.length, from));
      this.#from = from;
    }
    return this.#text.slice(from - this.#from, to - this.#from);
  }
}

function entriesOf(index: string): Entry[] {
  return (index.match(/[^\r\n]+/g) ?? []).map((line) => {
    const [name, ...cells] = line.split("\t");
    const [length, offset, lineResidues, lineBytes, last = offset] = cells.map(Number);
    const lineEnds = length > 0 ? Math.floor((length - 1) / lineResidues) * (lineBytes - lineResidues) : 0;
    const end = last + length + lineEnds;
    if (!(Number.isSafeInteger(offset) && Number.isSafeInteger(end) && offset > 0)) throw new Mismatch();
    return { name, offset, end };
  });
}

/** Where the first header in a range starts, or its end if it has only blanks. */
function firstHeader(file: WindowedFile, from: number, to: number): number {
  const text = file.text(from, Math.min(to, from + MAX_BETWEEN));
  const at = text.search(/[^\t-\r ]/);
  if (from > to || (at < 0 ? text.length < to - from : !">@".includes(text[at]))) throw new Mismatch();
  return at < 0 ? to : from + at;
}

/** Where an entry's own header starts, which is at `from` or later. */
function ownHeader(file: WindowedFile, from: number, { name, offset }: Entry): number {
  const text = file.text(Math.max(from, offset - MAX_BETWEEN), offset);
  const line = text.slice(text.lastIndexOf("\n", text.length - 2) + 1);
  if (HEADER.exec(line)?.[1] !== name) throw new Mismatch();
  return offset - line.length;
}

/**
 * An index leaves out a record that is empty or has an earlier one's name. So every header is checked, and whatever
 * stands between the records that it lists is read, wanted or not.
 */
function wantedRanges(file: WindowedFile, entries: Entry[], scope: Scope): [number, number][] {
  /** In turn, the starts of what is not listed and of a listed record. */
  const starts: number[] = [];
  let end = 0;
  for (const entry of entries) {
    const unlisted = firstHeader(file, end, entry.offset);
    starts.push(unlisted, ownHeader(file, unlisted, entry));
    end = entry.end;
  }
  starts.push(firstHeader(file, end, file.size), file.size);

  const isWanted = scope.select(entries.map(({ name }) => name));
  const ranges: [number, number][] = [];
  for (let at = 0; at + 1 < starts.length; at++) {
    if (starts[at] === starts[at + 1] || (at % 2 === 1 && !isWanted[at >> 1])) continue;
    const last = ranges.at(-1);
    if (last?.[1] === starts[at]) last[1] = starts[at + 1];
    else ranges.push([starts[at], starts[at + 1]]);
  }
  return ranges;
}
