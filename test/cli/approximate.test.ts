// `--approximate` in each command and format.
import { describe, expect, test } from "vitest";
import { approximateRepeats } from "../../src/api/approximate.js";
import { landscape, noise } from "../support/arrays.js";
import {
  COMMAND,
  cells,
  expectRefusal,
  fasta,
  file,
  lines,
  NO_WASM,
  node,
  output,
  repetend,
  succeeded,
} from "../support/command.js";
import { seeded } from "../support/generate.js";
import { coverage, naiveClass, triples } from "../support/oracle.js";

const COLUMNS = ["--columns", "name,start,end,period,length,copies,unit,score,identity,bits,cigar"];
const approximate = (...args) => output([...args, "--approximate"]);

describe("one repeat", () => {
  // The first copy is not the consensus, one base is inserted, and the last copy is cut.
  const repeat = `GATTCGATAC${"GATTC".repeat(8)}GACTTC${"GATTC".repeat(8)}GA`;
  const flank = `${noise(seeded(1), 2090)}AAAAAAAAAA`;
  const path = file("one.fa", fasta([["chr", flank + repeat + [...flank].reverse().join("")]]));
  const id = "chr_2100_2198_5";

  test.each(
    Object.entries({
      tsv: "name\tstart\tend\tperiod\tlength\tcopies\tunit\tscore\tidentity\nchr\t2100\t2198\t5\t98\t19.40\tGATTC\t178\t97.9",
      jsonl:
        '{"name":"chr","start":2100,"end":2198,"period":5,"length":98,"copies":19.40,"unit":"GATTC","score":178,"identity":97.9}',
      bed: "chr\t2100\t2198\tGATTC",
      gff3: "##gff-version 3\nchr\trepetend\tmicrosatellite\t2101\t2198\t178\t.\t.\tperiod=5;copies=19.40;unit=GATTC;score=178;identity=97.9",
      hipstr: `chr\t2101\t2198\t5\t19.40\t${id}`,
      gangstr: "chr\t2101\t2198\t5\tGATTC",
      longtr: `chr\t2101\t2198\tGATTC\t${id}`,
      trgt: `chr\t2100\t2198\tID=${id};MOTIFS=GATTC;STRUC=(GATTC)n`,
      expansionhunter: `[\n{"LocusId":"${id}","LocusStructure":"(GATTC)*","ReferenceRegion":"chr:2100-2198","VariantType":"Repeat"}\n]`,
    }),
  )("is written whole, with its consensus, as %s", (format, expected) => {
    expect(approximate(path, "-f", format)).toBe(`${expected}\n`);
  });

  test("has a CIGAR, as has a run, but not a merged row", () => {
    expect(approximate(path, "--columns", "cigar")).toBe("cigar\n8=1X43=1I45=\n");
    expect(output([path, "--min-length", "40", "--columns", "cigar", "-f", "jsonl"])).toBe(
      '{"cigar":"43="}\n{"cigar":"45="}\n',
    );
    expectRefusal(repetend([path, "--merge", "0", "--columns", "cigar"]), 2, /cigar cannot go with --merge/);
  });

  test("is read as DNA from -s, and its unit can be cut", () => {
    const columns = ["--columns", "unit,score", "--max-unit", "3"];
    expect(lines(approximate("-s", `${repeat.toLowerCase()}${"N".repeat(200)}`, ...columns))).toEqual([
      "unit\tscore",
      "GAT...\t178",
    ]);
  });
});

describe("a genome", () => {
  const records = [1, 2].map((seed) => [`r${seed}`, `A${landscape(seeded(seed), 80)}`]);
  const path = file("genome.fa", fasta(records));
  const library = (options) =>
    records.flatMap(([name, bases]) =>
      approximateRepeats(bases, options).map((row) => ({ name, length: row.end - row.start, ...row })),
    );
  const command = (...args) =>
    lines(approximate(path, "-f", "jsonl", ...COLUMNS, ...args)).map((line) => JSON.parse(line));
  const all = library();
  const covers = records.map(([name, bases]) => coverage(bases.length, triples(all.filter((r) => r.name === name))));

  test.each([
    [["--min-score", "120"], { minScore: 120 }],
    [["--scores", "2,3,5"], { scores: [2, 3, 5] }],
    [["--max-period", "20"], { maxPeriod: 20 }],
  ])("has with %j the rows that the library gives", (args, options) => {
    expect(command(...args)).toEqual(library(options));
    expect(library(options)).not.toEqual(all);
  });

  test.each([
    [["--min-period", "7"], (row) => row.period >= 7],
    [["--min-length", "100"], (row) => row.length >= 100],
    [["--min-copies", "4"], (row) => row.copies >= 4],
    [["--min-copies", "1:60,2:30"], (row) => row.period <= 2 && row.copies * row.period >= 60],
  ])("only loses rows by %j", (args, isKept) => {
    const kept = all.filter(isKept);
    expect(command(...args)).toEqual(kept);
    expect([kept.length > 0, kept.length < all.length]).toEqual([true, true]);
  });

  test("has no more rows for fewer copies than any repeat has, and is told so", () => {
    const { stdout, stderr } = repetend([path, "--approximate", "--count", "--min-copies", "1.2"]);
    expect(stdout).toBe(`${all.length}\n`);
    expect(stderr).toContain("no repeat has fewer than 1.8 copies");
  });

  test("has the same rows without WebAssembly", () => {
    const found = succeeded(node([...NO_WASM, COMMAND, path, "--approximate", "-f", "jsonl", ...COLUMNS]));
    expect(lines(found).map((line) => JSON.parse(line))).toEqual(all);
  });

  test("has the class of each consensus, and the sequence of each stretch", () => {
    const bases = Object.fromEntries(records);
    expect(command("--columns", "class,strand,sequence")).toEqual(
      all.map(({ name, start, end, unit }) => ({ ...naiveClass(unit), sequence: bases[name].slice(start, end) })),
    );
  });

  test("keeps each row's own values in a catalog that drops some", () => {
    const found = cells(approximate(path, "-f", "hipstr")).map((row) => row.slice(1, 5).map(Number));
    const kept = all.filter(({ period }) => period <= 9);
    expect(found).toEqual(kept.map(({ start, end, period, copies }) => [start + 1, end, period, copies]));
  });

  test("is summed up by its rows", () => {
    const { runs, covered, classes, longest } = JSON.parse(approximate("summary", path, "-f", "json"));
    expect([runs, covered]).toEqual([all.length, covers.flatMap((bases) => [...bases]).filter(Boolean).length]);
    const members = all.filter(({ unit }) => naiveClass(unit).class === classes[0].class);
    expect(classes[0].runs).toBe(members.length);
    const { name, start, end, unit } = [...all].sort((a, b) => b.length - a.length)[0];
    expect(longest[0]).toMatchObject({ name, start, end, unit: expect.stringContaining(unit.slice(0, 10)) });
    expect(approximate("summary", path)).toContain("Longest repeats");
  });

  test.each([
    [[], (base) => base.toLowerCase()],
    [["--hard"], () => "N"],
  ])("is masked %j with no further filter", (args, hide) => {
    const masked = records.map(([name, bases], record) => [
      name,
      Array.from(bases, (base, at) => (covers[record][at] ? hide(base) : base)).join(""),
    ]);
    expect(approximate("mask", path, ...args)).toBe(fasta(masked));
  });
});

test.each([
  ["--min-score 30", /--min-score needs --approximate/],
  ["--scores 2,5,7", /--scores needs --approximate/],
  ["--columns start,score", /score needs --approximate/],
  ["--columns identity", /identity needs --approximate/],
  ["--approximate --by char", /cannot go with --by/],
  ["--approximate -f perf", /perf is for exact runs/],
  ["--approximate --min-score 0", /--min-score.*'0'/],
  ["--approximate --scores 2,7", /--scores.*'2,7'/],
  ["--approximate --scores 2,-7,-7", /--scores.*'2,-7,-7'/],
  ["--approximate --scores 6,7,7", /--scores.*'6,7,7'/],
  ["--approximate --scores 2,7,21", /--scores.*'2,7,21'/],
  ["--approximate --max-period 100001", /at most 100,000/],
  ["--approximate --min-period 2001", /--min-period 2001 is above --max-period 2000/],
])("%s is a usage error", (args, message) => {
  expectRefusal(repetend(["-s", "ACGT", ...args.split(" ")]), 2, message);
});

test.each([
  ["find", "protein.fa", ">p\nMEFQQQQLPLP\n", /protein\.fa: .*DNA or RNA.*read as protein/],
  ["mask", "protein.fa", ">p\nMEFQQQQLPLP\n", /protein\.fa: .*DNA or RNA.*read as protein/],
  ["find", "essay.txt", "To be, or not to be.\n", /essay\.txt: .*DNA or RNA.*read as text/],
  ["summary", "essay.txt", "To be, or not to be.\n", /essay\.txt: .*DNA or RNA.*read as text/],
])("%s refuses %s", (command, name, content, message) => {
  const { status, stderr } = repetend([command, file(name, content), "--approximate"]);
  expect([status, lines(stderr).at(-1)]).toEqual([1, expect.stringMatching(message)]);
});
