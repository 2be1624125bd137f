// The genomes on which threads are measured.
import { appendFileSync, readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { BLOCK_BYTES, END_BLOCK } from "../src/bytes/bgzip.js";
import { compressBlock } from "../src/io/compress.js";
import { fastaFile, type Settings, scratchFile } from "./inputs.js";
import { genomeLike } from "./texts.js";

export interface Genome {
  path: string;
  /** The length of its longest record. */
  longest: number;
}

/** The same repeats in other letters, so that two variants in a row make no run. There are eight. */
export function variant(bases: Buffer, number: number): Buffer {
  const letters = Buffer.alloc(256, "N");
  for (const [index, base] of Buffer.from("ACGT").entries()) letters[base] = "ACGT".charCodeAt((index + number) % 4);
  const renamed = Buffer.alloc(bases.length);
  for (let at = 0; at < bases.length; at++) renamed[at] = letters[bases[at]];
  return number < 4 ? renamed : renamed.reverse();
}

function compressed({ path, longest }: Genome, name: string, parts: (bytes: Buffer) => Iterable<Uint8Array>): Genome {
  const target = scratchFile(name);
  for (const part of parts(readFileSync(path))) appendFileSync(target, part);
  return { path: target, longest };
}

function* bgzipBlocks(bytes: Buffer): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += BLOCK_BYTES) yield compressBlock(bytes.subarray(at, at + BLOCK_BYTES));
  yield END_BLOCK;
}

function once<Value>(make: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= make());
}

/** Of variants of one chromosome: the first file, or a generated one. Each is written when it is first asked for. */
export function genomes({ files, megabases }: Settings) {
  const length = Math.round(megabases * 1e6);
  const bases = files.length > 0 ? readFileSync(files[0]).subarray(0, length) : genomeLike(length);
  const variants = (count: number) => Array.from({ length: count }, (_, number) => variant(bases, number));
  const genome = (name: string, records: Buffer[]) => ({ path: fastaFile(name, records), longest: records[0].length });
  const eight = once(() => genome("eight.fa", variants(8)));
  return {
    megabases: Math.round(bases.length / 1e6),
    one: once(() => genome("one.fa", variants(1))),
    long: once(() => genome("long.fa", [Buffer.concat(variants(4))])),
    eight,
    gzip: once(() => compressed(eight(), "eight.fa.gz", (bytes) => [gzipSync(bytes, { level: 3 })])),
    bgzip: once(() => compressed(eight(), "eight.fa.bgz", bgzipBlocks)),
  };
}
