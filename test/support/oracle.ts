// The definitions, with no cleverness.

/** [start, end, period] of every run, in order. Quadratic. */
export function naiveRuns(text, same = (a, b) => a === b) {
  const runs = [];
  const seen = new Set();
  for (let period = 1; 2 * period <= text.length; period++) {
    let matches = 0;
    for (let at = period; at <= text.length; at++) {
      if (at < text.length && same(text[at], text[at - period])) {
        matches++;
        continue;
      }
      const start = at - period - matches;
      if (matches >= period && !seen.has(`${start}-${at}`)) {
        seen.add(`${start}-${at}`);
        runs.push([start, at, period]);
      }
      matches = 0;
    }
  }
  return runs.sort((a, b) => a[0] - b[0] || a[2] - b[2]);
}

export const sameBase = (a, b) => a === b && "ACGTU".includes(a);

export function keeps({ minPeriod = 1, maxPeriod = Infinity, minLength = 0, minCopies = 2 }) {
  return ([start, end, period]) => {
    const copies = minCopies instanceof Map ? (minCopies.get(period) ?? Infinity) : minCopies;
    return period >= minPeriod && period <= maxPeriod && end - start >= minLength && (end - start) / period >= copies;
  };
}

export function naiveNextSmaller(text: string) {
  return Array.from({ length: text.length }, (_, at) => {
    let next = at + 1;
    while (next < text.length && text.slice(next) > text.slice(at)) next++;
    return next;
  });
}

export function naiveClass(unit: string) {
  const forward = unit.replaceAll("U", "T");
  const reverse = [...forward]
    .reverse()
    .map((base) => "TGCA"["ACGT".indexOf(base)])
    .join("");
  const rotations = (word) => [...word].map((_, at) => word.slice(at) + word.slice(0, at));
  const least = [...rotations(forward), ...rotations(reverse)].sort()[0];
  return { class: least, strand: rotations(forward).includes(least) ? "+" : "-" };
}

export function coverage(length, runs) {
  const covered = new Uint8Array(length);
  for (const [start, end] of runs) covered.fill(1, start, end);
  return covered;
}

export const triples = (runs) => Array.from(runs, ({ start, end, period }) => [start, end, period]);
