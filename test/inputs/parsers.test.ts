// Every parser: the same records however the bytes arrive, and a result or a clear error whatever they are.
import { describe, expect, test } from "vitest";
import { FileError } from "../../src/bytes/errors.js";
import { createWorkspace } from "../../src/core/create-workspace.js";
import { PlainWorkspace } from "../../src/core/plain-workspace.js";
import { MAX_LINE_BYTES } from "../../src/inputs/sequences/cursor.js";
import { detectFormat } from "../../src/inputs/sequences/detect.js";
import { BatchReader } from "../../src/inputs/sequences/read.js";
import { RecordBatch } from "../../src/inputs/sequences/record-batch.js";
import { dna, pick, seeded } from "../support/generate.js";
import { SAVE } from "../support/save.js";

const workspaces = { kernel: createWorkspace(), plain: new PlainWorkspace() };

async function* inChunks(bytes, sizeOf) {
  for (let at = 0; at < bytes.length; ) {
    const chunk = bytes.subarray(at, at + sizeOf());
    at += chunk.length;
    yield chunk;
  }
}

async function parse(
  format,
  chunks,
  { workspace = workspaces.kernel, maxResidues = undefined, batchResidues = 100 } = {},
) {
  const reader = new BatchReader({ file: "f", format, chunks }, { alphabet: "dna", warn() {} });
  const batch = new RecordBatch(workspace, maxResidues);
  const records = [];
  const piece = (bytes, from, to) => Buffer.from(bytes.subarray(from, to)).toString();
  try {
    while (await reader.read(batch, batchResidues)) {
      for (let record = 0; record < batch.count; record++) {
        records.push([
          piece(batch.names, batch.nameBounds[record], batch.nameEnds[record]),
          piece(workspace.bytes, batch.bounds[record], batch.bounds[record + 1]),
        ]);
      }
    }
    return records;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    // Dropping a mark from inside a broken character can leave the bytes of another.
    return error.message.replace(/"." \(U\+\w+\)/u, "a character");
  }
}

const whole = (format, text, options = {}) =>
  parse(
    format,
    inChunks(Buffer.from(text), () => Infinity),
    options,
  );

function sample(format, random) {
  const mayBeEmpty = ["fasta", "fastq", "gff3"].includes(format);
  const residues = () =>
    (mayBeEmpty && random(4) === 0 ? "" : `GATTACA${dna(random, random(200), "ACGTN")}`) +
    (format === "table" ? "" : "R-".repeat(random(2)));
  const records =
    format === "sequence"
      ? [["f", `A${residues()}`]]
      : Array.from({ length: 1 + random(4) }, (_, k) => [`r${k}`, residues()]);
  const text = SAVE[format](records, 1 + random(80)).replaceAll("\n", pick(random, ["\n", "\r\n", "\r", " \n"]));
  return { records, bytes: Buffer.from(random(2) ? text.trimEnd() : text) };
}

describe.each(Object.keys(SAVE))("%s", (format) => {
  test("any split into chunks gives the records that were saved", async () => {
    for (let seed = 0; seed < 100; seed++) {
      const random = seeded(seed);
      const { records, bytes } = sample(format, random);
      const most = pick(random, [2, 7, 100, 1e6]);
      const workspace = pick(random, Object.values(workspaces));
      expect(
        await parse(
          format,
          inChunks(bytes, () => random(most)),
          { workspace },
        ),
        `seed ${seed}`,
      ).toEqual(records);
    }
  });

  test("any mutation gives records or an error with a line, and the same whatever the chunks", async () => {
    let refused = 0;
    for (let seed = 0; seed < Number(process.env.MUTATIONS ?? 250); seed++) {
      const random = seeded(seed);
      const bytes = [...sample(format, random).bytes];
      for (let edits = 1 + random(3); edits > 0; edits--) {
        const inserted = pick(random, [
          [],
          [random(256)],
          [pick(random, [...Buffer.from("\n\r >@+;/")])],
          [0xef, 0xbb, 0xbf],
        ]);
        bytes.splice(random(bytes.length), pick(random, [0, 1, 30, 1e6]), ...inserted);
      }
      const result = await whole(format, bytes, { workspace: workspaces.plain });
      expect(
        await parse(
          format,
          inChunks(Buffer.from(bytes), () => 1 + random(9)),
        ),
        `seed ${seed}`,
      ).toEqual(result);
      if (typeof result !== "string") continue;
      expect(result).toMatch(/^f: line \d+: \S/);
      refused++;
    }
    expect(refused).toBeGreaterThan(20);
  });

  test("is recognised by its content", async () => {
    expect(await detectFormat(SAVE[format]([["r", "ACGT".repeat(50)]], 60))).toBe(format);
  });
});

test.each([
  ["fasta", ">a\r\nAC\r\n\r\nA,C\r\n", /line 4: "," cannot stand in a sequence/],
  ["fasta", ">a\nACGT>b\nAC\n", /line 2: ">" stands in the middle/],
  ["fasta", `${"ACGT".repeat(10)}\n>b\nAC\n`, /line 1: residues stand above/],
  ["fastq", "@a\nACGT\n+\nIIIII\n", /line 4: the qualities/],
  ["fastq", "@a\nACGT\n@b\nACGT\n+\nIIII\n", /line 3: a read has no "\+" line/],
  ["genbank", "LOCUS       a 9 bp\nORIGIN\n 1 acgt\n//\n", /line 4: record a declares 9 residues but has 4/],
  ["genbank", "LOCUS       a 9 bp\nCONTIG      join(b)\n//\n", /record a has no sequence/],
  ["embl", "ID   a; 4 BP.\nSQ   x\n  acgt 4\n", /truncated/],
])("%s %j is refused", async (format, text, message) => {
  expect(await whole(format, text)).toMatch(message);
});

test("comments, joined files with byte-order marks, and a header without a name", async () => {
  expect(await whole("fasta", "A title\n>a\n;note\nAC\n\ufeff>\nGT\n")).toEqual([
    ["a", "AC"],
    ["line5", "GT"],
  ]);
});

describe("limits stop an endless input", () => {
  async function* endless(start, fill) {
    yield Buffer.from(start);
    const chunk = Buffer.alloc(2 ** 16, fill);
    for (let sent = 0; sent < 2 * MAX_LINE_BYTES; sent += chunk.length) yield chunk;
    throw new Error("the parser read on past its limit");
  }

  test("a header", async () =>
    expect(await parse("fasta", endless(">", "x"))).toMatch(/line 1: a line is longer than the limit/));

  test("a record", async () => {
    expect(await parse("fasta", endless(">a\n", "A"), { maxResidues: 1e6 })).toMatch(
      /longer than the limit of 1,000,000 residues/,
    );
  });
});

test.each([
  ["Dear all,\n> quoted words here\nmore words\n", "text"],
  ["cat sat\n", "text"],
  ["s1\tGATTACAGATTACA\n", "table"],
  ["1 2 3 4 a\n", "text"],
  ["March run\n\n>a\nacgt\n", "fasta"],
  ["Proteins\n>a\nMEEFL\n", "fasta"],
  ["        1 acgtacgtac gtnn\n", "sequence"],
])("%j is %s", async (text, format) => expect(await detectFormat(text)).toBe(format));
