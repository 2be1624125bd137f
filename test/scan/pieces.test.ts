// Pieces, threads and the kernel's rows, with sizes shrunk so that a small genome crosses every seam.
import { pathToFileURL } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { runFinder } from "../../src/finders/runs.js";
import { defaultColumns } from "../../src/outputs/columns.js";
import { FORMATS } from "../../src/outputs/rows/registry.js";
import { rowPrinter } from "../../src/outputs/rows/row-sink.js";
import { KEEP_ALL } from "../../src/runs/engines/filter.js";
import { fileSource } from "../../src/scan/node/sources.js";
import { Scanner } from "../../src/scan/scanner.js";
import { Scheduler } from "../../src/scan/threads/scheduler.js";
import { COMMAND, cells, fasta, file, NO_WASM, node, succeeded } from "../support/command.js";
import { dna, pick, randomFilter, randomTuning, seeded } from "../support/generate.js";
import { keeps, naiveRuns, sameBase } from "../support/oracle.js";
import { asCalls, asRows, BUILT, EAGER, firstOtherLine, RUN_COLUMNS, scan, scanToText } from "../support/scan.js";

function rowsOf(path, rows, { filter = KEEP_ALL, partResidues, ...options }) {
  return scanToText([path], runFinder({ filter, partResidues }), asRows(rows), options);
}

/** Of the pieces, when all are offered to a worker. */
async function shareOfWorkers(path, rows, partResidues) {
  const warn = () => {};
  const scheduler = new Scheduler(BUILT, 2, warn, EAGER);
  const finder = runFinder({ filter: KEEP_ALL, partResidues });
  const scanner = new Scanner(scheduler, { finder, warn }, { printer: rows && rowPrinter({ ...rows, flank: 0 }) });
  const answers = [];
  await scheduler.reservedFor(async () => {
    for await (const { job } of scanner.pieces(await fileSource(path).open({ input: "auto" }, scheduler))) {
      answers.push(await job.collect());
    }
  });
  await scheduler.close();
  return answers.filter(Boolean).length / answers.length;
}

test("rows that overflow a worker's slot are left to the calling thread", async () => {
  const path = file("wordy.fa", fasta([["n".repeat(8000), "AACCGGTT".repeat(1200)]]));
  expect(await shareOfWorkers(path, { format: "bed", columns: RUN_COLUMNS, maxUnit: 100 })).toBe(0);
  const rows = (threads) => rowsOf(path, { format: "bed" }, { threads });
  expect((await rows(2)) === (await rows(1))).toBe(true);
});

test("records cut into pieces of any size give the runs of the definition", async () => {
  for (let seed = 0; seed < 20; seed++) {
    const random = seeded(seed);
    const record = (_, k) => [
      `r${k}`,
      Array.from({ length: random(4) }, () => dna(random, random(700), pick(random, ["ACGT", "AC", "ACGTN"]))).join(
        "NN",
      ),
    ];
    const records = Array.from({ length: 1 + random(5) }, record);
    const filter = random(2) ? randomFilter(random) : KEEP_ALL;
    const tuning = { filter, partResidues: pick(random, [1, 17, 300]), kernel: randomTuning(random) };
    const found = await rowsOf(
      file("pieces.fa", fasta(records)),
      { format: "tsv", columns: RUN_COLUMNS.slice(0, 4) },
      tuning,
    );
    const expected = records.flatMap(([name, bases]) =>
      naiveRuns(bases, sameBase)
        .filter(keeps(filter))
        .map((run) => [name, ...run]),
    );
    expect(cells(found).slice(1).join(" "), `seed ${seed}`).toBe(expected.join(" "));
  }
});

describe("a genome with reads, gaps, odd names and arrays longer than a worker's margin", () => {
  const random = seeded(1);
  const stretch = () => Array.from({ length: 12 }, () => dna(random, 800)).join("");
  const path = file(
    "genome.fa",
    fasta([
      ["=one;%é", `${stretch()}${"N".repeat(7)}${stretch()}${"TTAGGG".repeat(4000)}${stretch()}`],
      ...Array.from({ length: 200 }, (_, k) => [`read${k}`, dna(random, random(100), "ACGU")]),
      ["n".repeat(300), dna(random, 50)],
      ["two", `${stretch()}${stretch().repeat(3)}RY${stretch()}`],
    ]),
  );

  test.each(["tsv", "jsonl"])("%s: the default columns, which have a loop of their own, are the same too", (format) => {
    const adding = (...more) => ["--columns", [...defaultColumns(), ...more].join()];
    for (const columns of [[], adding(), adding("recordLength"), adding("recordLength", "strand")]) {
      const args = [COMMAND, path, "-f", format, ...columns];
      const [kernel, plain] = [[], NO_WASM].map((flags) => succeeded(node([...flags, ...args])));
      expect(plain.length).toBeGreaterThan(100_000);
      expect(kernel === plain).toBe(true);
    }
  });

  test.each(Object.keys(FORMATS))(
    "%s: the kernel, two threads and plain TypeScript write the same bytes",
    async (format) => {
      const columns = ["tsv", "jsonl"].includes(format) ? ["--columns", RUN_COLUMNS.join()] : [];
      const plain = succeeded(node([...NO_WASM, COMMAND, path, "-f", format, "--max-unit", "100", ...columns]));
      expect(plain.length).toBeGreaterThan(100_000);
      expect((await rowsOf(path, { format }, {})) === plain).toBe(true);
      expect((await rowsOf(path, { format }, { threads: 2, partResidues: 1500 })) === plain).toBe(true);
    },
  );

  test("a sink is given the same runs by three threads as by one", async () => {
    const calls = (threads) =>
      scanToText([path], runFinder({ filter: KEEP_ALL, partResidues: 2000 }), asCalls(), { threads });
    expect(firstOtherLine(await calls(3), await calls(1))).toBeUndefined();
  });

  test.each([
    ["packed runs", undefined],
    ["rows", { format: "bed", columns: RUN_COLUMNS, maxUnit: 100 }],
  ])("workers return %s for most pieces, but not for those of a long array", async (_, rows) => {
    const share = await shareOfWorkers(path, rows, 1500);
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThan(1);
  });

  const workerOf = (name, source) =>
    pathToFileURL(file(`${name}.mjs`, `import { parentPort } from "node:worker_threads"; ${source}`));
  const scanWith = (options) => scan([path], runFinder({ filter: KEEP_ALL }), asRows({ format: "bed" }), options);

  test.each([
    ["throws", 'throw new Error("no luck")', /genome\.fa: a worker thread failed: no luck/],
    ["exits", "process.exit(3)", /genome\.fa: a worker thread failed: it ended with status 3/],
    ["ends early", "parentPort.close()", /genome\.fa: a worker thread failed: it ended with status 0/],
  ])("a worker that %s at a job fails the scan", async (name, action, message) => {
    const workerFile = workerOf(name, `parentPort.on("message", () => { ${action}; }).postMessage(undefined);`);
    expect((await scanWith({ threads: 3, workerFile })).error).toMatch(message);
  });

  test.each([
    ["end at once", ""],
    ["cannot load", "syntax error"],
  ])("workers that %s leave the scan to the calling thread, with one note", async (name, source) => {
    const { bytes, notes, error } = await scanWith({ threads: 3, workerFile: workerOf(name, source) });
    const alone = await scanWith({});
    expect([error, ...notes]).toEqual([undefined, expect.stringMatching(/a thread could not start/), ...alone.notes]);
    expect(firstOtherLine(bytes, alone.bytes)).toBeUndefined();
  });

  test("a small input starts no thread", async () => {
    const started = vi.fn();
    process.on("worker", started);
    expect(await rowsOf(path, { onlyCounts: true }, { threads: 2, leastWork: 10e6 })).toMatch(/^\d{4,}\n$/);
    process.off("worker", started);
    expect(started).not.toHaveBeenCalled();
  });
});
