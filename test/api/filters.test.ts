// `repetend/genome` asks for less as the command does, and speaks of its own options.
import { FileError, scanApproximate, scanFile } from "repetend/genome";
import { expect, test } from "vitest";
import { landscape } from "../support/arrays.js";
import { fasta, file, lines, output } from "../support/command.js";
import { seeded } from "../support/generate.js";

const random = seeded(4);
const path = file("two.fa", fasta(["a", "b:1"].map((name) => [name, `ACGT${landscape(random, 60)}`])));

async function rowsOf(batches) {
  const rows = [];
  for await (const { name, runs, repeats } of batches) for (const row of runs ?? repeats) rows.push({ name, ...row });
  return rows;
}

test.each([
  [{ motifs: ["A", "TG", "AAT"] }, "--motif A,TG,AAT"],
  [
    { regions: [{ name: "a", start: 3000, end: 5000 }, { name: "b:1" }], disjoint: true },
    "--region a:3001-5000 --region b:1 --disjoint",
  ],
  [{ trim: true, motifs: ["NN", "ANN"] }, "--trim --motif NN,ANN"],
  [{ merge: 20, disjoint: false }, "--merge 20"],
])("%j gives the rows of %s", async (options, flags) => {
  const cigar = options.merge ? "" : ",cigar";
  for (const [scan, more] of [
    [scanFile, "name,start,end,period"],
    [scanApproximate, `name,start,end,period,copies,unit,score,identity,bits${cigar} --approximate`],
  ]) {
    const printed = output([path, ...`${flags} --min-length 10 -f jsonl --columns ${more}`.split(" ")]);
    const rows = await rowsOf(scan(path, { ...options, minLength: 10 }));
    expect(rows.length).toBeGreaterThan(3);
    expect(rows).toStrictEqual(lines(printed).map((row) => JSON.parse(row)));
  }
});

test.each([
  [{ motifs: "CAG" }, TypeError, /^motifs must be an array/],
  [{ motifs: [] }, RangeError, /^motifs is empty/],
  [{ motifs: ["CA!"] }, RangeError, /^motifs "CA!" has "!"/],
  [{ regions: ["a:1-5"] }, TypeError, /^regions\[0\] must be \{ name, start, end \}/],
  [{ regions: [{ name: "a", start: 5, end: 2 }] }, RangeError, /^regions\[0\]\.end/],
  [{ regions: [{ name: "c" }] }, FileError, /: regions "c": no record is named "c"/],
  [{ merge: -1 }, RangeError, /^merge must/],
  [{ disjoint: "yes" }, TypeError, /^disjoint must/],
  [{ minPeriod: 9, maxPeriod: 2 }, RangeError, /^minPeriod 9 is above maxPeriod 2$/],
])("%j is refused by name", async (options, kind, message) => {
  const error = await rowsOf(scanFile(path, options)).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(kind);
  expect(error.message).toMatch(message);
});

test("advice names an option, or is left out where there is none", async () => {
  await expect(rowsOf(scanFile(Buffer.from("some words\n")))).rejects.toThrow(/; input: "sequence" reads/);
  await expect(rowsOf(scanFile(Buffer.from("\xff\xfea\0b", "latin1")))).rejects.toThrow(/truncated or corrupt$/);
});
