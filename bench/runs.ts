// All runs of each text, against a peer.
import { readFileSync, writeFileSync } from "node:fs";
import { parse } from "node:path";
import { runBatches } from "repetend";
import { type Bar, drawChart } from "./chart.js";
import { type Settings, textFiles } from "./inputs.js";
import { assertSame, bestInTurn, digest, MIB, runNode, runPeer, table } from "./measure.js";

const MICROSATELLITES = { maxPeriod: 6, minLength: 12 };

const SCAN_A_FILE = `import { readFileSync } from "node:fs"; import { runBatches } from ${JSON.stringify(import.meta.resolve("repetend"))};
for (const _ of runBatches(readFileSync(process.argv[1])));`;

export function runsSuite(settings: Settings): void {
  const print = table(
    "All runs, one thread. Speeds in MiB/s; ratios to the peer finding all runs. Runs are read into a checksum, except under unread. Peak memory includes Node and the caller's copy of the text.",
    ...[
      "text",
      "MiB",
      "runs",
      "repetend",
      "peer",
      "ratio",
      "unread",
      "ratio",
      "microsatellites",
      "ratio",
      "portable",
      "ratio",
      "peak MB",
    ],
  );
  const bars: Bar[] = [];
  for (const path of textFiles(settings)) {
    const { name } = parse(path);
    const text = readFileSync(path);
    const found = digest(text, { engine: "simd" });
    assertSame(`${name}, the two engines`, found, digest(text, { engine: "portable" }));
    const peer = settings.peer ? runPeer(settings.peer, path) : undefined;
    if (peer?.count !== undefined) assertSame(`${name}, runs against the peer`, found.count, peer.count);

    const speed = (seconds: number) => text.length / MIB / seconds;
    const [all, unread, micro, portable] = bestInTurn(3, [
      () => digest(text),
      () => {
        for (const _ of runBatches(text));
      },
      () => digest(text, MICROSATELLITES),
      () => digest(text, { engine: "portable" }),
    ]);
    const ratio = (seconds: number) => peer && peer.seconds / seconds;
    const { peakMB } = runNode(["--input-type=module", "-e", SCAN_A_FILE, path]);
    print(
      name,
      text.length / MIB,
      found.count,
      speed(all),
      peer && speed(peer.seconds),
      ratio(all),
      speed(unread),
      ratio(unread),
      speed(micro),
      ratio(micro),
      speed(portable),
      ratio(portable),
      peakMB,
    );
    bars.push({ name, ours: speed(all), peer: peer && speed(peer.seconds) });
  }
  if (settings.chart) writeFileSync(settings.chart, drawChart(bars));
}
