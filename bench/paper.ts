// The artificial half of the paper's Table 1, at full size. Each text gets a process, for its peak memory.
import { readFileSync, rmSync } from "node:fs";
import { scratchFile } from "./inputs.js";
import { assertSame, bestOf, type Digest, digest, MIB, shell, table } from "./measure.js";
import { fibonacci, runRich, runSeries, thueMorse } from "./texts.js";

interface PaperText {
  make(): Uint8Array;
  /** From the paper: runs per 100 symbols, cut, and its speed in MiB/s. */
  per100: number;
  speed: number;
  /** From the authors' program, which needs too much memory for t49. */
  expected?: Digest;
}

const TEXTS: Record<string, PaperText> = {
  fib41: {
    make: () => fibonacci(267_914_296),
    per100: 76.3,
    speed: 15.4,
    expected: { count: 204_668_307, checksum: 83621015 },
  },
  "rs.13": {
    make: () => runSeries(13),
    per100: 92.7,
    speed: 15.1,
    expected: { count: 200_935_688, checksum: 3935534980 },
  },
  tm29: {
    make: () => thueMorse(2 ** 28),
    per100: 83.3,
    speed: 15.6,
    expected: { count: 223_696_172, checksum: 2694225631 },
  },
  t49: { make: () => runRich(49), per100: 94.4, speed: 15.0 },
};

export function paperSuite(): void {
  const print = table(
    "The paper's artificial texts. Memory is the peak beside the caller's copy of the text.",
    ...["text", "symbols", "runs", "per 100", "checksum", "MiB/s", "the paper's MiB/s", "MB", "bytes per symbol"],
  );
  for (const [name, { make, per100, speed, expected }] of Object.entries(TEXTS)) {
    const path = scratchFile(name, make());
    const { length, found, seconds, peak } = JSON.parse(
      shell('"$@"; exit', process.execPath, process.argv[1], "--measure", path),
    );
    rmSync(path);
    assertSame(`${name}, runs per 100 symbols`, Math.floor((1000 * found.count) / length) / 10, per100);
    if (expected) assertSame(name, found, expected);
    print(
      name,
      length,
      found.count,
      per100,
      String(found.checksum),
      length / MIB / seconds,
      speed,
      (peak - length) / 1e6,
      (peak - length) / length,
    );
  }
}

export function measureFile(path: string): void {
  const text = readFileSync(path);
  const found = digest(text);
  const seconds = bestOf(2, () => digest(text));
  console.log(JSON.stringify({ length: text.length, found, seconds, peak: 1024 * process.resourceUsage().maxRSS }));
}
