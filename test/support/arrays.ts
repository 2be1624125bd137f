// Tandem arrays with mutations, and the approximate finder with sizes of a test's choice.
import { fibonacci, higherOrderArray } from "../../bench/texts.js";
import { repeatOf } from "../../src/api/repeat.js";
import { noOmissions } from "../../src/approximate/omissions.js";
import { Tiles } from "../../src/approximate/tiles.js";
import { searchSettings } from "../../src/options/search.js";
import { dna, pick } from "./generate.js";

/** The default, two in common use, and the limits. */
export const SCORE_SETS = [
  [2, 7, 7],
  [2, 5, 5],
  [2, 3, 5],
  [5, 20, 20],
  [1, 1, 1],
  [5, 1, 20],
  [1, 20, 1],
];

export const noise = (random, length, letters = "ACGT") => Array.from({ length }, () => pick(random, letters)).join("");

/** Random bases that repeat nothing shorter. */
export function primitiveUnit(random, period) {
  const unit = noise(random, period);
  return (unit + unit).indexOf(unit, 1) === period ? unit : primitiveUnit(random, period);
}

export const copiesOf = (unit, length) => Buffer.alloc(length, unit).toString();

/** So many bases in a thousand are edited. Of five edits, one inserts and one deletes. */
export function mutated(random, text, perThousand) {
  const replace = (base) => pick(random, "ACGT".replace(base, ""));
  const edits = [replace, replace, replace, (base) => base + noise(random, 1), () => ""];
  return Array.from(text, (base) => (random(1000) < perThousand ? pick(random, edits)(base) : base)).join("");
}

export const fibonacciBases = (length) => `${fibonacci(length)}`.replaceAll("b", "C").toUpperCase();

/** Stretches of every kind, back to back and up to `longest` bases each. */
export function landscape(random, stretches, longest = 600) {
  const array = (length) => copiesOf(noise(random, 1 + random(pick(random, [3, 12, 70, longest / 3]))), length);
  const worn = (text) => mutated(random, text, pick(random, [0, 10, 40, 100, 200]));
  const withLongGaps = (text) => text.replace(/(.{70})(.{12})/g, (_, kept, rest) => kept + rest.slice(random(13)));
  const kinds = [
    (length) => noise(random, length >> 2),
    (length) => noise(random, length >> 1, pick(random, ["AT", "AAAAAAG"])),
    (length) => dna(random, length),
    (length) => worn(array(length)),
    (length) => worn(array(length)),
    (length) => worn(array(length >> 3)),
    (length) => withLongGaps(array(length)),
    (length) => worn(copiesOf(noise(random, 1 + (length >> 1)), length - random(1 + (length >> 2)))),
    (length) => worn(`${higherOrderArray(random, length, pick(random, [5, 20, 40]))}`),
    (length) => worn(fibonacciBases(length)),
    (length) => array(length).replace(/(.{90})./g, `$1${pick(random, "NRY-")}`),
    () => "N".repeat(pick(random, [1, 2, 300])),
  ];
  return Array.from({ length: stretches }, () => pick(random, kinds)(2 + random(longest))).join("");
}

export const asRna = (text) => text.replaceAll("T", "U");
export const inMixedCase = (random, text) => text.replace(/.{1,7}/g, (part) => (random(2) ? part.toLowerCase() : part));

/** Sizes with which a short text crosses every seam. As with the real ones, a margin holds 2.5 periods. */
export const shrunkTiles = (random, maxPeriod) => ({
  tile: pick(random, [100, 400, 1500]) + random(50),
  margin: Math.ceil(2.5 * maxPeriod) + pick(random, [16, 60, 300]),
  chunkRows: pick(random, [64, 104, 256, 1024]),
});

/** The options are those of `approximateRepeats`, and `sizes`. */
export const settingsOf = ({ sizes, ...options }) => ({ ...searchSettings(options), sizes });

export function repeatsOf(text, options = {}) {
  const sequence = { bytes: Buffer.from(text), zero: 0, length: text.length };
  return [...new Tiles(settingsOf(options)).all(sequence, noOmissions())].flat().map(repeatOf);
}
