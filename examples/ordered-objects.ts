// Runs over symbols that have an order and no hash.
import { findRuns } from "repetend";

function show<T>(items: T[], compare: (a: T, b: T) => number, label: (item: T) => string): void {
  for (const { start, end, period } of findRuns(items, { compare })) {
    console.log(`${items.slice(start, end).map(label).join(" ")}  (period ${period})`);
  }
}

// The collator takes words that differ only in case or accents for the same.
const { compare } = new Intl.Collator("en", { sensitivity: "base" });
show("my Résumé and resume AND RÉSUMÉ too".split(" "), compare, String);

// A deployment that flaps between two versions, however they are written.
type Version = number[];
function compareVersions(a: Version, b: Version): number {
  for (let part = 0; part < Math.max(a.length, b.length); part++) {
    const difference = (a[part] ?? 0) - (b[part] ?? 0);
    if (difference !== 0) return difference;
  }
  return 0;
}
const deployed = ["1.9", "1.10", "2", "1.10.0", "2.0", "2.1"].map((version) => version.split(".").map(Number));
show(deployed, compareVersions, (version) => version.join("."));
