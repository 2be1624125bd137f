// Doubled words and phrases in prose, whatever their case and across line ends.
import { readFileSync } from "node:fs";
import { findRuns } from "repetend";

const SAMPLE = "Paris in the\nthe spring. It is it is lovely.";
const text = process.argv[2] ? readFileSync(process.argv[2], "utf8") : SAMPLE;

// Punctuation is kept as symbols, so that a repeat does not reach across a full stop.
const tokens = [...text.matchAll(/[\p{L}\p{N}']+|\S/gu)];
const words = tokens.map(([word]) => word.toLowerCase());

let [line, counted] = [1, 0];
for (const { start, end } of findRuns(words, { maxPeriod: 4 })) {
  if (!/\p{L}/u.test(words[start])) continue;
  for (; counted < tokens[start].index; counted++) if (text[counted] === "\n") line++;
  console.log(`line ${line}: ${tokens.slice(start, end).join(" ")}`);
}
