// Pieces, copies and trimming against plain definitions that go base by base.
import { describe, expect, test } from "vitest";
import { partOf } from "../../src/alignment/parts.js";
import { TakenStretches } from "../../src/filters/overlaps/taken-stretches.js";
import { copiesListing } from "../../src/outputs/copies/copy-sink.js";
import { DEFAULT_COPY_COLUMNS } from "../../src/outputs/copies/formats.js";
import { writeTable } from "../../src/outputs/rows/table.js";
import { finderOf } from "../../src/scan/finder-choice.js";
import { MotifPatterns } from "../../src/units/motif-patterns.js";
import { countedAlong, faultOf } from "../support/alignment.js";
import { landscape, mutated, noise, primitiveUnit } from "../support/arrays.js";
import { fasta, file, lines } from "../support/command.js";
import { pick, seeded, seeds } from "../support/generate.js";
import { asRows, scan } from "../support/scan.js";

const CODES = { A: "A", C: "C", G: "G", T: "T", R: "AG", Y: "CT", K: "GT", B: "CGT", N: "ACGT" };
const otherStrand = (bases) => Array.from(bases, (base) => "TGCA"["ACGT".indexOf(base)]).reduce((a, b) => b + a);
const turned = (unit, turn) => unit.slice(turn) + unit.slice(0, turn);
const stepsOf = (cigar) => [...cigar.replace(/(\d+)(.)/g, (_, count, step) => step.repeat(count))];
const bestFirst = (a, b) => (b.score ?? b.length) - (a.score ?? a.length) || a.period - b.period || a.start - b.start;

const expansionsOf = (motif) =>
  [...motif].reduce((heads, code) => heads.flatMap((head) => [...CODES[code]].map((base) => head + base)), [""]);

function placed(unit, motifs = []) {
  for (const motif of motifs.filter(({ length }) => length % unit.length === 0))
    for (const strand of "+-") {
      const wanted = expansionsOf(motif).map((bases) => (strand === "+" ? bases : otherStrand(bases)));
      const turn = [...unit].findIndex((_, at) => wanted.includes(turned(unit, at).repeat(motif.length / unit.length)));
      if (turn >= 0) return { turn, strand };
    }
}

function piecesOf({ start, period, unit, cigar }, motifs) {
  const { turn, strand } = placed(unit, motifs) ?? { turn: 0, strand: "+" };
  const pieces = [];
  let [at, column] = [start, 0];
  for (const step of stepsOf(cigar)) {
    if (pieces.length === 0 || (step !== "I" && column % period === turn))
      pieces.push({ start: at, steps: [], strand, frame: turned(unit, turn) });
    if (step !== "I") column++;
    if (step !== "D") at++;
    pieces.at(-1).end = at;
    pieces.at(-1).steps.push(step);
  }
  return pieces.filter((piece) => piece.end > piece.start);
}

/** Of some rows together. `owners` has, for each base, the piece that it is in. */
function insideOf(text, members, motifs) {
  const owners = [];
  let pure = 0;
  for (const member of members.toSorted(bestFirst).reverse()) {
    let streak = 0;
    for (const piece of piecesOf(member, motifs)) {
      for (let at = piece.start; at < piece.end; at++) owners[at] = piece;
      streak = text.slice(piece.start, piece.end) === piece.frame ? streak + 1 : 0;
      pure = Math.max(pure, streak);
    }
  }
  const groups = [];
  for (let from = members[0].start, to = from + 1; from < owners.length; from = to++) {
    while (to < owners.length && owners[to] === owners[from]) to++;
    if (groups.at(-1)?.[0] === text.slice(from, to)) groups.at(-1)[1]++;
    else groups.push([text.slice(from, to), 1]);
  }
  return { structure: groups.map(([piece, count]) => `${piece}[${count}]`).join(""), pure };
}

const scanned = (text, options, write, threads = 1) =>
  scan([file("inside.fa", fasta([["s", text]]))], finderOf(options), write, { selection: options, threads });
const settingsOf = ({ motifs, merge }, more) => ({
  maxUnit: 1e4,
  flank: 0,
  motifs,
  isMerged: merge !== undefined,
  ...more,
});
const written = (text, options, more) => scanned(text, options, asRows(settingsOf(options, more)));
const textOf = ({ bytes }) => bytes.toString();
const objectsOf = (result) => lines(textOf(result)).map((row) => JSON.parse(row));
const rowsOf = async (text, options, columns) => objectsOf(await written(text, options, { format: "jsonl", columns }));
const alignedOf = (text, options) =>
  rowsOf(
    text,
    options,
    `start end length period copies unit cigar${options.approximate ? " score identity" : ""}`.split(" "),
  );

async function copiesIn(text, options, format, threads) {
  const rows = settingsOf(options, { format, columns: DEFAULT_COPY_COLUMNS });
  return scanned(
    text,
    options,
    (run, { outlet, warn }) => writeTable(rows, outlet, warn, run, copiesListing(rows)),
    threads,
  );
}

const KINDS = [{ minLength: 7 }, { approximate: true, minScore: 20, maxPeriod: 40, scores: [2, 3, 3] }];

describe.each(KINDS)("with %j", (kind) => {
  const cases = seeds(2).flatMap((seed) => [undefined, ["RNN", "CA", "TNNK", "NNBNN"]].map((motifs) => [seed, motifs]));

  test.each(cases)("structure, pure and copies are as defined: %i, %j", async (seed, motifs) => {
    const random = seeded(seed);
    const text = `${landscape(random, 25, 200)}${mutated(random, "GCA".repeat(700), 90)}`;
    const options = { ...kind, motifs };
    const rows = await alignedOf(text, options);
    expect(rows.length).toBeGreaterThan(0);
    expect(await rowsOf(text, options, ["structure", "pure"])).toEqual(
      rows.map((row) => insideOf(text, [row], motifs)),
    );

    for (const { start, end, ...inside } of await rowsOf(text, { ...options, merge: 9 }, [
      "start",
      "end",
      "structure",
      "pure",
    ]))
      expect(inside).toEqual(
        insideOf(
          text,
          rows.filter((row) => row.start >= start && row.end <= end),
          motifs,
        ),
      );

    const copies = rows.flatMap((row) =>
      piecesOf(row, motifs)
        .filter(({ steps }) => steps.filter((step) => step !== "I").length === row.period)
        .map(({ start, end, strand, steps }, index) => {
          const identity = Math.floor((1000 * steps.filter((step) => step === "=").length) / steps.length) / 10;
          return {
            name: "s",
            start,
            end,
            strand,
            period: row.period,
            repeat: `${row.start}-${row.end}`,
            copy: index + 1,
            identity,
          };
        }),
    );
    expect(objectsOf(await copiesIn(text, options, "jsonl", seed === 0 && !motifs ? 2 : 1))).toEqual(copies);
  });

  test.each(seeds(3))("--trim keeps the parts that are still rows: %i", async (seed) => {
    const text = landscape(seeded(seed), 40, 200);
    const isTaken = new Uint8Array(text.length);
    const expected = [];
    for (const row of (await alignedOf(text, kind)).sort(bestFirst)) {
      const free = isTaken.subarray(row.start, row.end).join("").matchAll(/0+/g);
      for (const { index, 0: zeros } of free) {
        const part = plainPart(
          text,
          row,
          row.start + index,
          row.start + index + zeros.length,
          kind.scores ?? [1, 1, 1],
        );
        const isRow = kind.approximate
          ? part && (zeros.length === row.length || !/copies|score|one copy/.test(faultOf(text, part, kind) ?? ""))
          : zeros.length >= Math.max(kind.minLength, 2 * row.period);
        if (!isRow) continue;
        isTaken.fill(1, part.start, part.end);
        expected.push(part);
      }
    }
    const shown = ({ start, end, unit, cigar, copies }) => [start, end, unit, cigar, copies];
    expect((await alignedOf(text, { ...kind, trim: true })).map(shown)).toEqual(
      expected.sort((a, b) => a.start - b.start).map(shown),
    );
  });
});

function plainPart(text, { start, period, unit, cigar }, from, to, scores) {
  let [at, column] = [start, 0];
  const steps = stepsOf(cigar).map((step) => ({
    step,
    at: step === "D" ? at : at++,
    column: step === "I" ? column : column++,
  }));
  const isInside = ({ step, at }) => step === "=" && at >= from && at < to;
  const kept = steps.slice(steps.findIndex(isInside), steps.findLastIndex(isInside) + 1);
  if (kept.length === 0) return undefined;
  const letters = kept.map(({ step }) => step).join("");
  const part = {
    start: kept[0].at,
    period,
    unit: turned(unit, kept[0].column % period),
    cigar: letters.replace(/(.)\1*/g, (same, step) => same.length + step),
  };
  return { ...part, ...countedAlong(text, part, scores) };
}

test("a part of a long alignment is true wherever it is cut", async () => {
  const random = seeded(5);
  const text = mutated(random, "GATTACC".repeat(300), 80);
  const [row] = (await alignedOf(text, KINDS[1])).sort(bestFirst);
  const hit = { ...row, unit: Buffer.from(row.unit), cigar: Buffer.from(row.cigar) };
  for (let round = 0; round < 100; round++) {
    const from = row.start + random(row.length);
    const to = from + 1 + random(pick(random, [3, 300]));
    const part = partOf(hit, from, to, { match: 2, mismatch: 3, gap: 3 }, 0.5);
    const shown = (cut) =>
      cut && [cut.start, cut.end, cut.score, ...[cut.unit, cut.cigar].map((bytes) => `${Buffer.from(bytes)}`)];
    expect(shown(part)).toEqual(shown(plainPart(text, row, from, to, [2, 3, 3])));
  }
});

test.each([31, 1024, 70_000])("what is free of taken stretches, among %i positions", (length) => {
  const [random, taken, isTaken] = [seeded(length), new TakenStretches(), new Uint8Array(length + 5)];
  taken.clear(5, length + 5);
  for (let round = 0; round < 60; round++) {
    const from = 5 + random(length);
    const to = from + 1 + random(length + 5 - from);
    const free = [];
    taken.visitFree(from, to, (start, end) => free.push([start, end]));
    const zeros = [...isTaken.subarray(from, to).join("").matchAll(/0+/g)];
    expect(free).toEqual(zeros.map(({ index, 0: { length } }) => [from + index, from + index + length]));
    for (const [start, end] of free.slice(0, 1)) {
      const stop = Math.min(end, start + 1 + random(length >> 4));
      taken.add(start, stop);
      isTaken.fill(1, start, stop);
    }
  }
});

test("a motif with codes places a unit as the list of its expansions would", () => {
  const random = seeded(3);
  for (let round = 0; round < 300; round++) {
    const unit = primitiveUnit(random, pick(random, [1, 2, 3, 4, 9]));
    const blurred = () =>
      turned(pick(random, [unit, otherStrand(unit)]), random(unit.length))
        .repeat(unit.length < 4 ? 1 + random(2) : 1)
        .replace(/./g, (base) => (random(4) ? base : pick(random, "RYKBN")));
    const motifs = [blurred(), blurred()];
    expect(new MotifPatterns(motifs, "dna").place(Buffer.from(unit), 0, unit.length)).toEqual(placed(unit, motifs));
  }
});

test("a copy of RNA on the other strand stays RNA", async () => {
  const fastaOf = async (text) => textOf(await copiesIn(text, { minLength: 6, motifs: ["CUG"] }, "fasta"));
  expect(await fastaOf("UUCAGCAGUU")).toBe(">s:2-5(-)\nCUG\n>s:5-8(-)\nCUG\n");
  expect(await fastaOf("TTCAGCAGTT")).toBe(">s:2-5(-)\nCTG\n>s:5-8(-)\nCTG\n");
});

test("a structure has every member of a very long cluster", async () => {
  const rows = await rowsOf("AACC".repeat(70_000), { maxPeriod: 1, merge: 0 }, ["structure"]);
  expect(rows[0].structure === "A[2]C[2]".repeat(70_000)).toBe(true);
});

test("--disjoint says when it drops much", async () => {
  const notesOn = async (second) =>
    (await written(`${"TAC".repeat(30)}T${"GT".repeat(second)}`, { minLength: 8, disjoint: true }, {})).notes;
  expect(await notesOn(15)).toEqual([expect.stringMatching(/dropped 25% .* --trim/)]);
  expect(await notesOn(4)).toEqual([]);
});

describe("a merged row in a catalog", () => {
  const [left, right] = [1, 2].map((seed) => noise(seeded(seed), 1000));
  const locus = (between) => `${left}TT${"CAG".repeat(12)}CA${between}${"GGAA".repeat(8)}GT${right}`;
  const catalog = (format, between = "TT", more = {}) =>
    written(locus(between), { minLength: 20, merge: 10 }, { format, ...more });

  test("is a compound locus of whole copies", async () => {
    expect(textOf(await catalog("trgt"))).toBe(
      "s\t1002\t1074\tID=s_1002_1074_3;MOTIFS=CAG,GGAA;STRUC=(CAG)nCATT(GGAA)n\n",
    );
  });

  test("may hold more N than ExpansionHunter allows its flanks", async () => {
    expect(JSON.parse(textOf(await catalog("expansionhunter", "NNNNNNN")))).toEqual([
      {
        LocusId: "s_1002_1079_3",
        LocusStructure: "(CAG)*CANNNNNNN(GGAA)*",
        ReferenceRegion: ["s:1002-1038", "s:1047-1079"],
        VariantType: ["Repeat", "Repeat"],
      },
    ]);
  });

  test("has the copies of its span, and a note, where there is room for one motif", async () => {
    const result = await catalog("hipstr");
    expect(textOf(result)).toBe("s\t1003\t1075\t3\t24.33\ts_1002_1075_3\n");
    expect(result.notes).toEqual([expect.stringMatching(/^kept 1 locus, but with one motif/)]);
  });

  test("is counted only if it would be written", async () => {
    expect(textOf(await catalog("expansionhunter", "TT", { onlyCounts: true }))).toBe("1\n");
    expect(textOf(await catalog("expansionhunter", "T-T", { onlyCounts: true }))).toBe("0\n");
  });
});
