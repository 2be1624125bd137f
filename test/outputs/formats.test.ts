// Coordinates, escapes and what each catalog leaves out.
import { describe, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { motifClass } from "../../src/api/genome.js";
import { flankChecker } from "../../src/outputs/rows/flanks.js";
import { cells, fasta, file, lines, output, repetend } from "../support/command.js";
import { dna, everyText, pick, seeded } from "../support/generate.js";
import { naiveClass } from "../support/oracle.js";

/** Bases with no run as long as the locus. */
const flank = (length, seed) => {
  const random = seeded(seed);
  return Array.from({ length }, () => "ACGT"[random(4)]).join("");
};
const LOCUS = `${"CAG".repeat(10)}C`;
const contig = (before, after, locus = LOCUS) => `${flank(before - 1, 1)}T${locus}T${flank(after - 2, 2)}`;
const find = (records, ...args) => repetend([file("loci.fa", fasta(records)), "--min-length", "30", ...args]);

test.each(
  Object.entries({
    tsv: "name\tstart\tend\tperiod\tlength\tcopies\tunit\nchr1\t1000\t1031\t3\t31\t10.33\tCAG\n",
    bed: "chr1\t1000\t1031\tCAG\n",
    gff3: "##gff-version 3\nchr1\trepetend\tmicrosatellite\t1001\t1031\t.\t.\t.\tperiod=3;copies=10.33;unit=CAG\n",
    jsonl: '{"name":"chr1","start":1000,"end":1031,"period":3,"length":31,"copies":10.33,"unit":"CAG"}\n',
    perf: "chr1\t1000\t1031\tAGC\t31\t+\t10\tCAG\n",
    hipstr: "chr1\t1001\t1030\t3\t10\tchr1_1000_1030_3\n",
    gangstr: "chr1\t1001\t1030\t3\tCAG\n",
    longtr: "chr1\t1001\t1030\tCAG\tchr1_1000_1030_3\n",
    trgt: "chr1\t1000\t1030\tID=chr1_1000_1030_3;MOTIFS=CAG;STRUC=(CAG)n\n",
    expansionhunter:
      '[\n{"LocusId":"chr1_1000_1030_3","LocusStructure":"(CAG)*","ReferenceRegion":"chr1:1000-1030","VariantType":"Repeat"}\n]\n',
  }),
)("%s", (format, expected) => {
  const { status, stdout } = find([["chr1", contig(1000, 1000)]], "-f", format);
  expect([status, stdout]).toEqual([0, expected]);
});

describe("a catalog leaves out what its consumer rejects, and says why", () => {
  const withN = (text, ...places) => places.reduce((bases, at) => `${bases.slice(0, at)}N${bases.slice(at + 1)}`, text);
  const roomy = contig(1100, 1100);

  test.each([
    [
      "hipstr",
      { good: contig(9, 9, "ACGGTCATA".repeat(4)), bad: contig(9, 9, "ACGGTCATCA".repeat(4)) },
      /1 locus: HipSTR/,
    ],
    ["trgt", { good: contig(251, 250), left: contig(250, 250), right: contig(251, 249) }, /2 loci: TRGT needs 250/],
    [
      "expansionhunter",
      { good: roomy, "HLA-A": roomy, "a:b": roomy },
      /2 loci: ExpansionHunter does not take ":" or "-"/,
    ],
    ["trgt", { good: roomy, rna: contig(300, 300, "CUG".repeat(10)) }, /1 locus: TRGT does not read U/],
    [
      "expansionhunter",
      { left: contig(999, 1000), good: contig(1000, 1000), right: contig(1000, 999) },
      /2 loci: .*1,000 bases/,
    ],
    [
      "expansionhunter",
      { good: withN(roomy, 99, 100, 101, 102, 2128, 2129, 2130), bad: withN(roomy, 100, 101, 102, 2127, 2128, 2129) },
      /1 locus: .*5 N/,
    ],
    ["expansionhunter", { good: roomy, rna: contig(1100, 1100, "CUG".repeat(10)) }, /1 locus: .*not read U/],
    ["expansionhunter", { good: `-${roomy}`, gap: roomy.replace(/(?<=^.{500})./, "-") }, /1 locus: .*gap/],
  ])("%s: %#", (format, contigs, reason) => {
    const result = find(Object.entries(contigs), "-f", format);
    const names =
      format === "expansionhunter"
        ? JSON.parse(result.stdout).map((locus) => locus.ReferenceRegion.split(":")[0])
        : cells(result.stdout).map((row) => row[0]);
    expect(names).toEqual(["good"]);
    expect(result.stderr).toMatch(reason);
  });

  test("an empty catalog is still JSON, and a motif is never cut", () => {
    expect(JSON.parse(find([["a", "ACGT"]], "-f", "expansionhunter").stdout)).toEqual([]);
    expect(cells(find([["a", contig(9, 9)]], "-f", "gangstr", "--max-unit", "2").stdout)[0][4]).toBe("CAG");
  });
});

test('TRGT keeps contigs with ":" or "-" in their names', () => {
  const names = ["HLA-A*01:01", "chr1:5-900"];
  const { stdout, stderr } = find(
    names.map((name) => [name, contig(300, 300)]),
    "-f",
    "trgt",
  );
  expect([cells(stdout).map((row) => row[0]), stderr]).toEqual([names, ""]);
});

test("loci that GangSTR skips stay in its catalog, and are counted", () => {
  const contigs = [9, 1999, 2000].map((before) => [`c${before}`, contig(before, 9)]);
  const { stdout, stderr } = find(contigs, "-f", "gangstr");
  expect(lines(stdout)).toHaveLength(3);
  expect(stderr).toMatch(/kept 2 loci, but GangSTR skips .* 2,000 bases of a contig's start/);
  expect(find(contigs.slice(2), "-f", "gangstr").stderr).toBe("");
});

test("names stay text", () => {
  const nameIn = (format) => lines(find([['=a"\\;%é\x1b', contig(300, 300)]], "-f", format).stdout).at(-1);
  expect(nameIn("tsv").split("\t")[0]).toBe('\\=a"\\\\;%é\\x1b');
  expect(nameIn("bed").split("\t")[0]).toBe('=a"\\;%é\\x1b');
  expect(nameIn("gff3").split("\t")[0]).toBe("%3Da%22%5C%3B%25%C3%A9%1B");
  expect(nameIn("trgt").split("\t")[3].split(/[;=]/)).toHaveLength(6);
  expect(JSON.parse(nameIn("jsonl")).name).toBe('=a"\\;%é\x1b');
});

test("classes equal the definition", () => {
  const longer = Array.from({ length: 300 }, (_, seed) => dna(seeded(seed), 1 + seed, seed % 2 ? "ACGU" : "AT"));
  for (const unit of [...everyText("ACGT", 5), ...longer].filter(Boolean))
    expect(motifClass(unit), unit).toEqual(naiveClass(unit));
});

test("the columns agree with each other on a genome", () => {
  const path = file("genome.fa", fasta([["chr", genomeLike(100_000).toString()]]));
  const found = cells(
    output([path, "--min-length", "10", "--columns", "start,end,period,length,copies,unit,class,strand,sequence,file"]),
  );
  expect(found.length).toBeGreaterThan(100);
  for (const [start, end, period, length, copies, unit, motif, strand, sequence, name] of found.slice(1)) {
    expect([end - start, sequence, name]).toEqual([Number(length), unit.repeat(length).slice(0, length), path]);
    expect([unit.length, copies]).toEqual([Number(period), (Math.floor((100 * length) / period) / 100).toFixed(2)]);
    expect({ class: motif, strand }).toEqual(naiveClass(unit));
  }
});

test("ExpansionHunter's flanks get the plain verdict, from two reads a residue and none far from a locus", () => {
  const plainVerdict = (text, start, end) => {
    if (start < 1000 || end + 1000 > text.length) return "contig's end";
    let unknown = 0;
    for (const residue of text.slice(start - 1000, start) + text.slice(end, end + 1000) + text.slice(start, end)) {
      if ("UX-".includes(residue)) return "a gap";
      if (residue === "N" && ++unknown > 5) return "5 N";
    }
    return undefined;
  };
  const seen = new Set();
  for (let seed = 0; seed < 150; seed++) {
    const random = seeded(seed);
    const [perUnknown, perForeign] = [pick(random, [20, 250, 400, 1000]), pick(random, [30, 1500, 4000, 1e9])];
    const residue = () => (random(perUnknown) === 0 ? "N" : pick(random, random(perForeign) === 0 ? "UUX-" : "ACGTR"));
    const text = Array.from({ length: 9000 }, residue).join("");
    const isNear = new Uint8Array(text.length);
    let [reads, farReads] = [0, 0];
    const get = (_, index) => {
      reads++;
      if (!isNear[index - 7]) farReads++;
      return text.charCodeAt(index - 7);
    };
    const check = flankChecker({ residues: new Proxy({}, { get }), zero: 7, length: text.length });
    const [found, expected] = [[], []];
    for (let start = random(3000); start < text.length; start += random(random(150) ? 40 : 4000)) {
      const { length } = /^[^NX-]*/.exec(text.slice(start, start + 1 + random(random(5) ? 30 : 3000)))[0];
      if (length === 0) continue;
      isNear.fill(1, Math.max(0, start - 1000), start + length + 1000);
      found.push(check(start, start + length)?.match(/contig's end|a gap|5 N/)[0]);
      expected.push(plainVerdict(text, start, start + length));
      seen.add(expected.at(-1));
    }
    expect(found, `seed ${seed}`).toEqual(expected);
    expect(farReads).toBe(0);
    expect(reads).toBeLessThanOrEqual(2 * text.length + found.length);
  }
  expect(seen.size).toBe(4);
});
