// Pieces, threads and the kernel's rows, with sizes shrunk so that a small genome crosses every seam.
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { ByteWriter } from "../src/bytes/byte-writer.js";
import { COLUMNS } from "../src/outputs/rows/format.js";
import { FORMATS } from "../src/outputs/rows/registry.js";
import { writeRows } from "../src/outputs/rows/table.js";
import { openInput } from "../src/pipeline/input.js";
import { Scanner } from "../src/pipeline/scanner.js";
import { sweep } from "../src/pipeline/sweep.js";
import { KEEP_ALL } from "../src/runs/engines/filter.js";
import { COMMAND, cells, fasta, file, NO_WASM, node, succeeded } from "./support/command.js";
import { dna, pick, randomFilter, randomTuning, seeded } from "./support/generate.js";
import { keeps, naiveRuns, sameBase } from "./support/oracle.js";

const workerFile = pathToFileURL("dist/worker.js");
const settings = (filter, threads) => ({
  filter,
  threads,
  input: "auto",
  warn() {},
  progress: { doneBytes: 0, symbols: 0 },
});

async function rowsOf(path, rows, { filter = KEEP_ALL, threads = 1, ...tuning }) {
  const chunks = [];
  const out = new ByteWriter(1000, (bytes) => chunks.push(Buffer.from(bytes)));
  await writeRows([path], settings(filter, threads), { columns: COLUMNS, maxUnit: 100, ...rows }, out, {
    workerFile,
    bytesBeforeThreads: 0,
    ...tuning,
  });
  out.flush();
  return Buffer.concat(chunks).toString();
}

async function shareOfWorkers(path, rows) {
  const scanner = new Scanner(
    { ...settings(KEEP_ALL, 2), rows },
    { workerFile, bytesBeforeThreads: 0, pieceResidues: 1500 },
  );
  const byWorker = [];
  for await (const { result } of scanner.pieces(await openInput(path, { input: "auto" }))) byWorker.push(result);
  await scanner.close();
  return byWorker.filter(Boolean).length / byWorker.length;
}

test("rows that overflow a worker's slot are left to the main thread", async () => {
  const path = file("wordy.fa", fasta([["n".repeat(2000), dna(seeded(1), 6000)]]));
  expect(await shareOfWorkers(path, { format: "bed", columns: COLUMNS, maxUnit: 100 })).toBe(0);
  const rows = (threads) => rowsOf(path, { format: "bed" }, { threads, pieceResidues: 1500 });
  expect((await rows(2)) === (await rows(1))).toBe(true);
});

test("records cut into pieces of any size give the runs of the definition", async () => {
  for (let seed = 0; seed < 60; seed++) {
    const random = seeded(seed);
    const record = (_, k) => [
      `r${k}`,
      Array.from({ length: random(4) }, () => dna(random, random(700), pick(random, ["ACGT", "AC", "ACGTN"]))).join(
        "NN",
      ),
    ];
    const records = Array.from({ length: 1 + random(5) }, record);
    const filter = random(2) ? randomFilter(random) : KEEP_ALL;
    const tuning = { filter, pieceResidues: pick(random, [1, 17, 300]), kernel: randomTuning(random) };
    const found = await rowsOf(
      file("pieces.fa", fasta(records)),
      { format: "tsv", columns: COLUMNS.slice(0, 4) },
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

  test.each(Object.keys(FORMATS))(
    "%s: the kernel, two threads and plain TypeScript write the same bytes",
    async (format) => {
      const columns = ["tsv", "jsonl"].includes(format) ? ["--columns", COLUMNS.join()] : [];
      const plain = succeeded(node([...NO_WASM, COMMAND, path, "-f", format, "--max-unit", "100", ...columns]));
      expect(plain.length).toBeGreaterThan(100_000);
      expect((await rowsOf(path, { format }, {})) === plain).toBe(true);
      expect((await rowsOf(path, { format }, { threads: 2, pieceResidues: 1500 })) === plain).toBe(true);
    },
  );

  test("a sink is given the same runs by three threads as by one", async () => {
    async function record(threads) {
      const calls = [];
      const sink = {
        enter() {},
        runs: (_, { length, starts, ends, periods }) =>
          calls.push(...Array.from({ length }, (_, run) => `${starts[run]},${ends[run]},${periods[run]}`)),
        leave: ({ length }) => calls.push(`end of ${length}`),
      };
      await sweep([path], settings(KEEP_ALL, threads), sink, {
        workerFile,
        bytesBeforeThreads: 0,
        pieceResidues: 2000,
      });
      return calls.join(" ");
    }
    expect((await record(3)) === (await record(1))).toBe(true);
  });

  test.each([
    ["packed runs", undefined],
    ["rows", { format: "bed", columns: COLUMNS, maxUnit: 100 }],
  ])("workers return %s for most pieces, but not for those of a long array", async (_, rows) => {
    const share = await shareOfWorkers(path, rows);
    expect(share).toBeGreaterThan(0.5);
    expect(share).toBeLessThan(1);
  });

  test.each([
    ["throws", 'parentPort.on("message", () => { throw new Error("no luck"); });'],
    ["exits", 'parentPort.on("message", () => process.exit(3));'],
    ["ends early", ""],
    ["cannot load", "syntax error"],
  ])("a worker that %s fails the scan", async (name, source) => {
    const broken = pathToFileURL(file(`${name}.mjs`, `import { parentPort } from "node:worker_threads"; ${source}`));
    await expect(rowsOf(path, { format: "bed" }, { threads: 2, workerFile: broken })).rejects.toThrow(
      /genome\.fa: a worker thread failed/,
    );
  });

  test("a small input starts no thread", async () => {
    const tuning = {
      threads: 2,
      bytesBeforeThreads: 2 ** 20,
      workerFile: pathToFileURL(file("unused.mjs", "syntax error")),
    };
    expect(await rowsOf(path, { format: undefined }, tuning)).toMatch(/^\d{4,}\n$/);
  });
});
