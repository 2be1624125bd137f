// Where the kernel's time goes, and what filters save.
import { readFileSync } from "node:fs";
import { parse } from "node:path";
import type { RunOptions } from "repetend";
import { KEEP_ALL } from "../src/runs/engines/filter.js";
import { Kernel } from "../src/runs/engines/kernel.js";
import { type Settings, textFiles } from "./inputs.js";
import { bestInTurn, digest, table } from "./measure.js";

const FILTERS: RunOptions[] = [
  { minLength: 3 },
  { minLength: 12 },
  { minLength: 100 },
  { minCopies: 3 },
  { minPeriod: 2 },
  { minPeriod: 50 },
  { maxPeriod: 6 },
  { maxPeriod: 24 },
  { maxPeriod: 100 },
  { maxPeriod: 1000 },
];

export function stepsSuite(settings: Settings): void {
  const paths = textFiles(settings);
  const kernel = Kernel.create() as Kernel;
  let print = table(
    "Nanoseconds per byte. Short and medium periods are each timed alone, without the long runs that let blocks be replayed.",
    ...["text", "memory copy", "short", "medium", "long", "all three", "runBatches, read", "bytes compared per byte"],
  );
  for (const path of paths) {
    const text = readFileSync(path);
    const { length } = text;
    const scan = (minPeriod: number, maxPeriod: number) => () => {
      kernel.setFilter({ ...KEEP_ALL, minPeriod, maxPeriod });
      kernel.open(0, length, length);
      if (kernel.mayHaveLongRuns) kernel.findLongRuns();
      kernel.seek(0, length, 0);
      while (kernel.next());
    };
    const long = kernel.minLongPeriod;
    const steps = [
      () => kernel.reserve(length).set(text),
      scan(1, 8),
      scan(9, long - 1),
      scan(long, Infinity),
      scan(1, Infinity),
      () => digest(text),
    ];
    print(parse(path).name, ...bestInTurn(5, steps).map((seconds) => (1e9 * seconds) / length), kernel.work / length);
  }

  print = table(
    "Time with a filter, as a share of the time with none.",
    "text",
    ...FILTERS.map((filter) => Object.entries(filter)[0].join(" ")),
  );
  for (const path of paths) {
    const text = readFileSync(path);
    const [none, ...filtered] = bestInTurn(
      5,
      [{}, ...FILTERS].map((filter) => () => digest(text, filter)),
    );
    print(parse(path).name, ...filtered.map((seconds) => seconds / none));
  }
}
