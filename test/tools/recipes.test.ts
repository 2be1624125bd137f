// Runs the commands of docs/recipes.md as they are written there.
import { chmodSync, existsSync, mkdirSync, readFileSync, statSync, symlinkSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, test } from "vitest";
import { genomeLike, seeded } from "../../bench/texts.js";
import { mutated, noise } from "../support/arrays.js";
import { bash, COMMAND, cells, fasta, file, lines, scratch, succeeded } from "../support/command.js";
import { PLANTED, UNIT } from "../support/planted.js";
import { SAVE } from "../support/save.js";

const sections = readFileSync("docs/recipes.md", "utf8").split(/^## /m);
const read = (name) => readFileSync(join(scratch, name), "utf8");
const bases = (length, seed) => genomeLike(length, seed).toString();

mkdirSync(join(scratch, "bin"));
symlinkSync(COMMAND, join(scratch, "bin/repetend"));
symlinkSync(resolve("examples"), join(scratch, "examples"));
file("genome.fa", fasta([["chr1", `${bases(20_000, 1)}TT${"CAG".repeat(20)}TT${bases(20_000, 2)}`]]));

function recipe(title, block = 0, folder = ".") {
  const blocks = [...sections.find((section) => section.startsWith(title)).matchAll(/```sh\n(.*?)```/gs)];
  return bash(`export PATH="${join(scratch, "bin")}${delimiter}$PATH"\n${blocks[block][1]}`, {
    cwd: join(scratch, folder),
  });
}

test("markers get primers on both sides, also a compound one near a record's start", () => {
  const random = seeded(1);
  const loci = ["CAG".repeat(20), `${"GT".repeat(8)}CCAC${"AAT".repeat(6)}`];
  const records = [
    ["one with words", `${noise(random, 900)}TT${loci[0]}TT${noise(random, 900)}`],
    ["two", `${noise(random, 90)}CC${loci[1]}CC${noise(random, 900)}`.toLowerCase()],
  ];
  mkdirSync(join(scratch, "markers"));
  file("markers/genome.fa", fasta(records));
  succeeded(recipe("Microsatellite markers", 0, "markers"));

  const answers = read("markers/primers.txt").split(/^=\n/m).slice(0, -1);
  const found = answers.map((answer) => {
    const tags = Object.fromEntries(lines(answer).map((line) => line.split("=")));
    const [start, length] = tags.SEQUENCE_TARGET.split(",").map(Number);
    const [left, right] = [tags.PRIMER_LEFT_0, tags.PRIMER_RIGHT_0].map(Number.parseFloat);
    const target = tags.SEQUENCE_TEMPLATE.slice(start - 1, start - 1 + length).toUpperCase();
    return [tags.SEQUENCE_ID, target, left < start && right >= start + length];
  });
  expect(found).toEqual([
    ["one_1", loci[0], true],
    ["two_1", loci[1], true],
  ]);
});

test("CAG loci", () => {
  succeeded(recipe("Every CAG locus"));
  const flanks = [`${bases(20_000, 1).slice(-98)}TT`, `TT${bases(20_000, 2).slice(0, 98)}`];
  expect(cells(read("cag.tsv"))).toContainEqual(["chr1", "20002", "20062", "20.00", "CAG", ...flanks]);
});

describe("of an assembly", () => {
  const random = seeded(2);
  const worn = (unit, copies) => mutated(random, unit.repeat(copies), 20);
  const monomer = noise(random, 178);
  const arm = () => noise(random, 5000);
  const records = [
    ["whole", worn("CCCTAA", 300) + arm() + worn(monomer, 100) + arm() + worn("TTAGGG", 200)],
    ["inner", arm() + worn("TTAGGG", 100) + arm()],
    ["half", arm() + worn("TTAGGG", 100)],
  ];
  mkdirSync(join(scratch, "assembly"));
  for (const name of ["assembly.fa", "genome.fa"]) file(`assembly/${name}`, fasta(records));
  const printed = (title) => cells(succeeded(recipe(title, 0, "assembly")));

  test("the ends with telomeres", () => {
    const found = printed("Which contig ends").map(([name, end, length]) => [name, end, Math.round(length / 100)]);
    expect(found).toEqual([
      ["whole", "start", 18],
      ["whole", "end", 12],
      ["half", "end", 6],
    ]);
  });

  test("the centromere's unit", () => {
    const [[, name, , period, unit]] = printed("A centromere's unit");
    expect([name, period, monomer.repeat(2).includes(unit)]).toEqual(["whole", "178", true]);
  });

  test("the satellite, its arrays and its monomers", () => {
    printed("A centromeric satellite");
    const [[name, start, end, family], ...others] = cells(read("assembly/arrays.bed"));
    expect([name, family, Math.round((end - start) / 178), others]).toEqual(["whole", "fam1_178", 100, []]);
    const [, unit] = lines(read("assembly/satellite.fa"));
    const monomers = lines(read("assembly/satellite-monomers.fa")).filter((line) => line[0] !== ">");
    expect(monomers.length).toBeGreaterThanOrEqual(99);
    expect(monomers.filter((copy) => copy.startsWith(unit.slice(0, 8))).length).toBeGreaterThan(70);
  });

  test("the monomers of the array are in phase", () => {
    printed("Monomers of an array");
    const monomers = lines(read("assembly/monomers.fa")).filter((line) => line[0] !== ">");
    const phases = monomers.map((copy) => monomer.repeat(2).indexOf(copy.slice(0, 10))).filter((phase) => phase >= 0);
    expect(monomers.length).toBeGreaterThanOrEqual(99);
    expect(phases.filter((phase) => phase === phases[0]).length).toBeGreaterThan(70);
  });

  test("the BED file for an SV caller is one that bedtools finds nothing to merge in", () => {
    printed("Tandem repeats for an SV caller");
    const bed = read("assembly/tandem-repeats.bed");
    expect(lines(bed).length).toBe(5);
    expect(succeeded(bash("bedtools merge -i assembly/tandem-repeats.bed"))).toBe(bed);
  });
});

test("a catalog with no loci that overlap", () => {
  mkdirSync(join(scratch, "catalog"));
  const [left, right] = [1, 2].map((seed) => noise(seeded(seed), 300));
  file("catalog/genome.fa", fasta([["chr1", `${left}C${"A".repeat(14)}${"AT".repeat(10)}C${right}`]]));
  succeeded(recipe("A genotyping catalog", 0, "catalog"));
  expect(cells(read("catalog/catalog.bed")).map((row) => row.slice(1, 3))).toEqual([
    ["301", "315"],
    ["315", "335"],
  ]);
});

test("a catalog", () => {
  succeeded(recipe("A genotyping catalog"));
  expect(read("catalog.bed")).toContain("chr1\t20002\t20062\tID=chr1_20002_20062_3;MOTIFS=CAG;STRUC=(CAG)n\n");
});

test("a catalog with compound loci", () => {
  mkdirSync(join(scratch, "compound"));
  const [left, right] = [1, 2].map((seed) => noise(seeded(seed), 300));
  file("compound/genome.fa", fasta([["chr4", `${left}TT${"CAG".repeat(19)}CAACAT${"CCG".repeat(9)}TT${right}`]]));
  succeeded(recipe("A catalog with compound loci", 0, "compound"));
  expect(read("compound/compound.bed")).toMatch(/^chr4\t302\t392\t.*;MOTIFS=CAG,CCG;STRUC=\(CAG\)nCAACAT\(CCG\)n\n$/);
});

test("the pure tract and the interruptions in reads of both strands", () => {
  const reads = [
    ["forward", `${bases(300, 3)}TTTT${"CAG".repeat(30)}CAA${"CAG".repeat(9)}TTTT`],
    ["reverse", `AAAA${"CTG".repeat(9)}TTG${"CTG".repeat(42)}AAAA${bases(300, 4)}`],
  ];
  file("locus.fq.gz", gzipSync(SAVE.fastq(reads, 1e6)));
  expect(cells(succeeded(recipe("The pure tract"))).slice(1)).toEqual([
    ["forward", "40.00", "30", "CAG[30]CAA[1]CAG[9]"],
    ["reverse", "52.00", "42", "CTG[9]TTG[1]CTG[42]"],
  ]);
});

test("telomeres", () => {
  const reads = [
    ["g", `${bases(900, 3)}CC${"TTAGGG".repeat(50)}`],
    ["none", "AACCGT".repeat(50)],
    ["c", `${"CCCTAA".repeat(30)}G${"CCCTAA".repeat(10)}G`],
  ];
  file("reads.fq.gz", gzipSync(SAVE.fastq(reads, 1e6)));
  expect(cells(succeeded(recipe("Telomeres in")))).toEqual([
    ["c", "+", "240"],
    ["g", "-", "300"],
  ]);
});

test("masking", () => {
  succeeded(recipe("Masking"));
  expect(read("soft.fa").replaceAll("\n", "")).toContain(`T${"cag".repeat(20)}T`);
  expect(read("hard.fa").replaceAll("\n", "")).toContain(`T${"N".repeat(60)}T`);
});

test("the workflow stops at a damaged genome, resumes, and gives the same through a cluster's submit command", () => {
  mkdirSync(join(scratch, "genomes"));
  const zipped = gzipSync(fasta([["chr", bases(50_000, 5)]]));
  file("genomes/first one.fa", read("genome.fa"));
  file("genomes/second.fna.gz", zipped.subarray(0, -100));

  const failed = recipe("Many genomes");
  expect([failed.status, existsSync(join(scratch, "results/comparison.tsv"))]).toEqual([1, false]);
  expect(failed.stderr).toMatch(/second\.fna\.gz.*truncated/);
  const madeAt = () => statSync(join(scratch, "results/first one.bed.gz")).mtimeMs;
  const first = madeAt();

  file("genomes/second.fna.gz", zipped);
  succeeded(recipe("Many genomes"));
  expect(madeAt()).toBe(first);
  const rows = lines(succeeded(bash("tabix results/second.bed.gz chr"))).length;
  expect(cells(read("results/comparison.tsv")).map((row) => row.slice(0, 4))).toEqual([
    ["file", "records", "symbols", "runs"],
    ["genomes/first one.fa", "1", "40064", expect.any(String)],
    ["genomes/second.fna.gz", "1", "50000", String(rows)],
  ]);

  const local = read("results/comparison.tsv");
  // Stands in for the scheduler: it runs the job script, which is its last argument.
  chmodSync(file("bin/sbatch", '#!/bin/bash\necho "$*" >> submitted\nbash "$(eval echo "\\$$#")" >&2\n'), 0o755);
  succeeded(bash("rm results/second.summary.tsv results/comparison.tsv"));
  succeeded(recipe("Many genomes", 1));
  expect(read("submitted")).toMatch(/^--cpus-per-task 2 --mem 2000 /);
  expect(read("results/comparison.tsv")).toBe(local);
});

test("the workflow's switch gives approximate repeats, and redoes the results of the other kind", {
  tags: ["slow"],
}, () => {
  succeeded(bash("rm -rf genomes results && mkdir genomes"));
  file("genomes/one.fa", fasta([["chr", PLANTED]]));
  const rows = () => cells(succeeded(bash("tabix results/one.bed.gz chr")));
  succeeded(recipe("Many genomes"));
  expect(rows().length).toBeGreaterThan(1);

  succeeded(recipe("Many genomes", 3));
  expect(rows()).toEqual([["chr", "0", "197", UNIT]]);
  expect(cells(read("results/comparison.tsv"))[1].slice(0, 4)).toEqual(["genomes/one.fa", "1", "197", "1"]);

  expect(read("results/one.families.tsv")).toMatch(/^family\tperiod/);

  const planned = (config) => bash(`snakemake -s examples/snakemake/Snakefile -n -p -F --config ${config} 2>&1`).stdout;
  expect(planned("approximate=yes filter='--min-score 80'")).toContain("dna --approximate --min-score 80 -f bed");
  expect(planned("sensitive=true").match(/dna --sensitive /g).length).toBe(3);
  expect(planned("approximate=false")).toContain("dna --min-length 12 -f bed");
  expect(planned("approximate=maybe")).toContain("approximate must be true or false");
});
