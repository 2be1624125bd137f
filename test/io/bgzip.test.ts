// bgzip, out and in.
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { genomeLike, proseLike } from "../../bench/texts.js";
import { BLOCK_BYTES, blockSize, END_BLOCK } from "../../src/bytes/bgzip.js";
import { runFinder } from "../../src/finders/runs.js";
import { Outlet } from "../../src/io/outlet.js";
import { defaultColumns } from "../../src/outputs/columns.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { gunzipWith } from "../../src/scan/node/unzip.js";
import { Scheduler } from "../../src/scan/threads/scheduler.js";
import { bgzip } from "../support/bgzip.js";
import { fasta, file } from "../support/command.js";
import { seeded } from "../support/generate.js";
import { SAVE } from "../support/save.js";
import { asMask, asRows, BUILT, EAGER, scan } from "../support/scan.js";

const random = seeded(1);
const noise = (length) => Buffer.from(Uint8Array.from({ length }, () => random(256)));

function blocksOf(bytes) {
  const blocks = [];
  for (let at = 0; at < bytes.length; at += blocks.at(-1).length) {
    expect(blockSize(bytes, at)).toBeGreaterThan(0);
    blocks.push(bytes.subarray(at, at + blockSize(bytes, at)));
  }
  expect(END_BLOCK).toEqual(new Uint8Array(blocks.at(-1)));
  return blocks;
}

const bases = `${genomeLike(400_000)}`;
const reads = bases.match(/.{150}/g).map((read, index) => [`SRR1234567.${index}`, read]);

test.each([
  ["a masked genome", fasta([["chr1", bases]]), asMask(), 12],
  ["a genome with gaps", fasta([["chr1", bases.replace(/(.{30000}).{9000}/g, `$1${"N".repeat(9000)}`)]]), asMask(), 12],
  ["masked reads", SAVE.fastq(reads, 150), asMask(), 12],
  ["BED", fasta([["chr1", bases]]), asRows({ format: "bed" }), 0],
  ["TSV", fasta([["chr1", bases]]), asRows({ columns: defaultColumns() }), 0],
  ["GFF3", fasta([["chr1", bases]]), asRows({ format: "gff3" }), 6],
  ["JSON Lines", fasta([["chr1", bases]]), asRows({ format: "jsonl", columns: defaultColumns() }), 6],
])(
  "%s comes out in blocks, at most a tenth larger than zlib's level 3 makes it",
  async (_, content, write, minLength) => {
    const finder = runFinder({ filter: { ...KEEP_ALL, minLength } });
    const { bytes } = await scan([file("in", content)], finder, write, { outputName: "out.gz" });
    const plain = Buffer.concat(blocksOf(bytes).map((block) => gunzipSync(block)));
    expect(plain.equals((await scan([file("in", content)], finder, write)).bytes)).toBe(true);
    expect(bytes.length / bgzip(plain).length).toBeLessThanOrEqual(1.1);
  },
);

test("any bytes come back, and their blocks do not depend on how they were written", () => {
  const mixed = Buffer.concat([noise(140_000), proseLike(140_000), genomeLike(140_000), Buffer.alloc(70_000)]);
  for (const length of [0, 1, BLOCK_BYTES - 1, BLOCK_BYTES, BLOCK_BYTES + 1, mixed.length]) {
    const [whole, inParts] = [Infinity, 1 + random(50_000)].map((step) => {
      const written = [];
      const outlet = new Outlet("out.gz", (bytes) => written.push(Buffer.from(bytes)));
      for (let at = 0; at < length; at += step) outlet.write(mixed.subarray(at, Math.min(length, at + step)));
      outlet.close();
      return Buffer.concat(written);
    });
    expect(blocksOf(whole)).toHaveLength(Math.ceil(length / BLOCK_BYTES) + 1);
    expect([gunzipSync(whole).equals(mixed.subarray(0, length)), whole.equals(inParts)]).toEqual([true, true]);
  }
});

test.each([1, 3])("bgzip, gzip and files joined from both are inflated on %i threads", async (threads) => {
  const scheduler = new Scheduler(BUILT, threads, () => {}, EAGER);
  await scheduler.startIfWorth(0);
  const text = genomeLike(100_000);
  const [small, large, plain] = [bgzip(text, 300), bgzip(text), gzipSync(text, { level: 1 })];
  for (const members of [[small], [large, small], [small, plain], [plain, large], [END_BLOCK, small, plain, large]]) {
    const [zipped, inflated] = [Buffer.concat(members), []];
    async function* chunks() {
      for (let at = 0, size = 0; at < zipped.length; at += size) {
        size = 1 + random(random(2) ? 30 : 30_000);
        yield zipped.subarray(at, at + size);
      }
    }
    for await (const chunk of gunzipWith(scheduler)("f", chunks())) inflated.push(Buffer.from(chunk));
    expect(Buffer.concat(inflated).equals(gunzipSync(zipped))).toBe(true);
  }
  await scheduler.close();
});
