// The .fai that `samtools faidx` or `fqidx` leaves beside a file. It says where records are, so that only some need be read.
import { closeSync, existsSync, fstatSync, openSync, readFileSync, readSync } from "node:fs";
import { isGzip } from "../bytes/bgzip.js";
import { errorCode } from "../bytes/errors.js";
import type { Scope } from "../core/query.js";
import { FileRanges } from "./file-ranges.js";

interface Entry {
  name: string;
  /** Of its first residue. */
  offset: number;
  /** Past its last residue, or its last quality. */
  end: number;
}

/** Between two records stand line ends and a header. */
const MAX_BETWEEN = 2 ** 20;
const HEADER = /^(\s*)[>@][ \t]*([^\t-\r ]*)[^\n]*\n$/;

/** The index does not describe the file. */
class Mismatch extends Error {}

/** The records that a scope wants. Nothing if there is no index that fits, and then all must be read. */
export function indexedRecords(path: string, scope: Scope, warn: (message: string) => void): FileRanges | undefined {
  if (!existsSync(`${path}.fai`)) return undefined;
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    if (isGzip(bytesAt(descriptor, 0, 4))) return undefined;
    return new FileRanges(path, wantedRanges(descriptor, entriesOf(readFileSync(`${path}.fai`, "latin1")), scope));
  } catch (error) {
    if (!(error instanceof Mismatch || errorCode(error))) throw error;
    if (descriptor !== undefined)
      warn(`${path}.fai does not fit its file, so all of that is read; run samtools faidx again`);
    return undefined;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

function bytesAt(descriptor: number, from: number, to: number): Buffer {
  if (!(to >= from && to - from <= MAX_BETWEEN)) throw new Mismatch();
  const bytes = Buffer.allocUnsafe(to - from);
  return bytes.subarray(0, readSync(descriptor, bytes, 0, bytes.length, from));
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

function wantedRanges(descriptor: number, entries: Entry[], scope: Scope): [number, number][] {
  const { size } = fstatSync(descriptor);
  /** Where a record's header starts, which is checked. After the last there may only be blanks. */
  const startOf = (record: number): number => {
    const from = entries[record - 1]?.end ?? 0;
    const between = bytesAt(descriptor, from, entries[record]?.offset ?? size).toString("latin1");
    if (record === entries.length && between.trim() === "") return size;
    const [, blanks, name] = HEADER.exec(between) ?? [];
    if (name === undefined || name !== entries[record]?.name) throw new Mismatch();
    return from + blanks.length;
  };

  // A name that seems to be missing is only believed to be if every header is as the index says.
  const mayBeWanted = entries.map(({ name }) => scope.mayWant(name));
  const checksAll = mayBeWanted.filter(Boolean).length < scope.recordCount;
  const starts = Array.from({ length: entries.length + 1 }, (_, record) =>
    checksAll || mayBeWanted[record] || mayBeWanted[record - 1] || record === entries.length ? startOf(record) : 0,
  );

  const ranges: [number, number][] = [];
  for (const [record, isWanted] of scope.select(entries.map(({ name }) => name)).entries()) {
    const last = ranges.at(-1);
    if (isWanted && last?.[1] === starts[record]) last[1] = starts[record + 1];
    else if (isWanted) ranges.push([starts[record], starts[record + 1]]);
  }
  return ranges;
}
