// The fast ways through a file's bytes, each against the plain one.
import { expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { FileError } from "../../src/bytes/errors.js";
import { createWorkspace } from "../../src/core/create-workspace.js";
import { PlainWorkspace } from "../../src/core/plain-workspace.js";
import { IS_LETTER, IS_MARK } from "../../src/core/residues.js";
import { BatchReader } from "../../src/inputs/sequences/read.js";
import { RecordBatch } from "../../src/inputs/sequences/record-batch.js";
import { FileRanges } from "../../src/io/file-ranges.js";
import { linesShortcut } from "../../src/scan/node/read-lines.js";
import { Scheduler } from "../../src/scan/threads/scheduler.js";
import { file, wrap } from "../support/command.js";
import { pick, seeded } from "../support/generate.js";
import { BUILT, EAGER } from "../support/scan.js";

const warn = () => {};
const ODDITIES = ["\n", "\r\n", "\r", " ", "12", "-", "*", "acgt", "\u200b", "\n;note\n", "\n>next one\n", "\n\n"];

/** Regular lines, but for a few oddities, and now and then an error. */
function sample(random) {
  const lines = wrap(`${genomeLike(30_000, random(1e6))}`, pick(random, [1, 7, 60, 61, 2500, 1e5]));
  let text = random(3) ? lines : lines.replaceAll("\n", "\r\n");
  const oddities = Array.from({ length: random(6) }, () => pick(random, ODDITIES));
  for (const oddity of random(3) ? oddities : [...oddities, pick(random, ["%", "é", ">"])]) {
    const at = random(text.length);
    text = text.slice(0, at) + oddity + text.slice(at);
  }
  return Buffer.from(`>first\n${random(2) ? text : text.trimEnd()}`);
}

/** The residues of each record, or the error. Only a record of half a group leaves the cursor. */
async function read(bytes, chunkBytes, groupResidues, workspace, shortcut = undefined) {
  async function* chunks() {
    for (let at = 0; at < bytes.length; at += chunkBytes) yield bytes.subarray(at, at + chunkBytes);
  }
  const input = { file: "f", format: "fasta", chunks: chunks(), shortcut };
  const reader = new BatchReader(input, { alphabet: "dna", warn, groupResidues });
  const [batch, records] = [new RecordBatch(workspace), []];
  try {
    while (await reader.read(batch)) {
      for (const [record, end] of batch.bounds.slice(1).entries())
        records.push(Buffer.from(workspace.bytes.subarray(batch.bounds[record], end)).toString());
    }
    return records;
  } catch (error) {
    if (error instanceof FileError) return error.message;
    throw error;
  } finally {
    await reader.close();
  }
}

test.each([1, 3])("lines of letters read past the cursor give its records and errors: %i threads", async (threads) => {
  const scheduler = new Scheduler(BUILT, threads, warn, EAGER);
  await scheduler.startIfWorth(0);
  const [shared, plain] = [createWorkspace(true), new PlainWorkspace()];
  let [shortened, errors] = [0, 0];
  for (let seed = 0; seed < 50; seed++) {
    const random = seeded(100 * threads + seed);
    const [bytes, chunkBytes] = [sample(random), 200 + random(3000)];
    const expected = await read(bytes, chunkBytes, Infinity, plain);
    errors += Number(typeof expected === "string");
    const stored = { path: file("lines.fa", bytes), start: 0 };
    const byJobs = linesShortcut(
      scheduler,
      new FileRanges(stored.path, [[stored.start, Infinity]]),
      pick(random, [100, 1000, 4000]),
      () => shortened++,
    );
    expect(await read(bytes, chunkBytes, 64, shared, byJobs), `jobs, seed ${seed}`).toEqual(expected);
    expect(await read(bytes, chunkBytes, 64, random(2) ? shared : plain), `stream, seed ${seed}`).toEqual(expected);
  }
  await scheduler.close();
  expect([shortened > 1000, errors > 5]).toEqual([true, true]);
});

test("the kernel rewrites residues as plain TypeScript does, at every alignment", () => {
  const workspaces = [createWorkspace(), new PlainWorkspace()];
  const everyByte = Array.from({ length: 256 }, (_, byte) => byte);
  const alphabets = ["ACGT", "ACGTACGTACGTacgt\n", "Nn-.~*? 1\r\n@[`{AZaz"].map((text) => [...Buffer.from(text)]);
  const changes = [0, 0x20].map((set) => ({ keep: 0xff, set })).concat({ keep: 0, set: 0x4e });
  for (let seed = 0; seed < 4000; seed++) {
    const random = seeded(seed);
    const symbols = pick(random, [...alphabets, everyByte]);
    const bytes = Uint8Array.from({ length: 160 }, () => pick(random, symbols));
    const at = seed % 32;
    const [end, count, change] = [at + random(110), random(110), pick(random, changes)];
    const [found, expected] = workspaces.map((workspace) => {
      workspace.reserve(bytes.length).set(bytes);
      const result = workspace.rewrite(at, end, count, change);
      // It may stop anywhere before the next residue.
      let { stop } = result;
      while (stop < end && !IS_LETTER[bytes[stop]] && !IS_MARK[bytes[stop]]) stop++;
      return { ...result, stop, bytes: Buffer.from(workspace.bytes.subarray(0, bytes.length)).toString("latin1") };
    });
    expect(found, `seed ${seed}`).toEqual(expected);
  }
});
