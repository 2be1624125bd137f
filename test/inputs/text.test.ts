// Plain text by characters, bytes, words and lines.
import { expect, test } from "vitest";
import { hashBytes } from "../../src/inputs/text/hash.js";
import { loadText } from "../../src/inputs/text/load.js";
import { toSymbols } from "../../src/inputs/text/symbol-text.js";
import { cells, file, lines, output, repetend } from "../support/command.js";
import { pick, repetitive, seeded } from "../support/generate.js";
import { naiveRuns } from "../support/oracle.js";

const rows = (content, ...args) =>
  cells(output([file("input.txt", content), "--columns", "start,end,period,unit", ...args])).slice(1);

test.each([
  ["char", ["a", "é", "中", "😀", "😁"], [""]],
  ["word", ["a", "aa", "café", "x".repeat(40), `${"x".repeat(39)}y`], [" ", "\r\n", "\t ", "\u00a0", "\u3000"]],
  ["line", ["", "a b", "a  b", "é", "x".repeat(41)], ["\r\n"]],
  ["line", ["a", "a b", "a  b", "é", "x".repeat(41)], ["\n", "\r", "\r\n"]],
])("numbering by %s keeps equal symbols equal and others apart", (by, vocabulary, separators) => {
  for (let seed = 0; seed < 30; seed++) {
    const random = seeded(seed);
    const symbols = Array.from(repetitive(random, 300, { symbols: [0, 1, 2, 3, 4] }), (index) => vocabulary[index]);
    const text = toSymbols(
      Buffer.from(symbols.map((symbol) => symbol + pick(random, separators)).join("")),
      by,
      () => {},
    );
    expect(naiveRuns(text.symbols)).toEqual(naiveRuns(symbols));
    expect(text.decode(text.spell(3, 9))).toBe(symbols.slice(3, 9).join({ char: "", word: " ", line: "\n" }[by]));
  }
});

test.each([300, 70_000])("%i distinct symbols", (count) => {
  const numbers = [...Array(count).keys(), 7, 8, 7, 8];
  const expected = [String(count), String(count + 4), "2"];
  expect(rows(numbers.join("\n"), "--by", "line")).toEqual([[...expected, "7\\n8"]]);
  expect(rows(numbers.map((number) => String.fromCodePoint(0x10000 + number)).join(""))[0].slice(0, 3)).toEqual(
    expected,
  );
});

test("UTF-8, UTF-16 and Windows-1252 give the same rows", () => {
  const text = "Où é€é€?";
  for (const content of [
    text,
    `\ufeff${text}`,
    Buffer.from(`\ufeff${text}`, "utf16le"),
    Buffer.from(text.replaceAll("€", "\x80"), "latin1"),
  ]) {
    expect(rows(content)).toEqual([["3", "7", "2", "é€"]]);
  }
});

test("bytes are counted as they are stored, and shown in hex", () => {
  expect(rows("\ufefféé", "--by", "byte")).toEqual([["3", "7", "2", "\\xc3\\xa9"]]);
  expect(repetend([file("binary", Buffer.from([0, 255, 255]))]).stderr).toMatch(/not text, so positions count bytes/);
});

test("no format lets a control character through", () => {
  const path = file("controls\x07.txt", "x\x1b\x9b\x7f\r\x1b\x9b\x7f\r");
  for (const args of [
    ...["tsv", "jsonl", "bed", "gff3", "perf"].map((format) => ["-f", format]),
    ["summary"],
    ["summary", "-f", "json"],
  ]) {
    const printed = output([...args, path]);
    expect(printed).toMatch(/9b/i);
    expect(printed).not.toMatch(/(?![\t\n])\p{Cc}/u);
  }
  expect(JSON.parse(lines(output([path, "-f", "jsonl"]))[0]).unit).toBe("\x1b\x9b\x7f\r");
});

test("--max-unit counts symbols", () => {
  expect(rows("to be or to be or", "--by", "word", "--max-unit", "2")).toEqual([["0", "6", "3", "to be..."]]);
});

test("a text past the limit is refused before it is all read", async () => {
  async function* endless() {
    for (;;) yield Buffer.alloc(1000);
  }
  await expect(loadText("big", endless(), 50_000)).rejects.toThrow("big: a plain text is limited to 50,000 bytes");
});

const flipped = (length, bits) => {
  const bytes = new Uint8Array(length).fill(97);
  for (const bit of bits) bytes[bit >> 3] ^= 1 << (bit & 7);
  return bytes;
};
const family = (size, make) => Array.from({ length: size }, (_, index) => make(index));
const subset = (mask, bitsOf) => family(14, (j) => ((mask >> j) & 1 ? bitsOf(j) : [])).flat();
const flips = (length, bitsOf) => () => family(2 ** 14, (mask) => flipped(length, subset(mask, bitsOf)));

test.each(
  Object.entries({
    "flips that cancel in a multiply and shift": flips(128, (j) => [64 * j + 31, 64 * j + 48, 64 * j + 63]),
    "the top bits of words": flips(128, (j) => [32 * j + 31]),
    "one place in several blocks": flips(14 * 112, (j) => [8 * 112 * j + 15]),
    "each single bit": () => family(8 * 227, (bit) => flipped(227, [bit])),
    "zeros of each length": () => family(2000, (length) => new Uint8Array(length)),
  }),
)("the hash spreads lines that differ by %s", (_, make) => {
  const hashes = make().map((bytes) => hashBytes(new DataView(bytes.buffer), 0, bytes.length));
  expect(new Set(hashes).size).toBeGreaterThan(0.9 * hashes.length);
  const taken = new Uint8Array(2 ** 15);
  let probes = 0;
  for (let place of hashes) {
    for (; taken[place & (taken.length - 1)]; place++) probes++;
    taken[place & (taken.length - 1)] = 1;
  }
  expect(probes).toBeLessThan(3 * hashes.length);
});

test("the hash depends on a line's bytes alone", () => {
  const random = seeded(1);
  for (let length = 0; length < 350; length++) {
    const line = family(length, () => random(256));
    const view = new DataView(Uint8Array.from([...line, 1, ...line, 2]).buffer);
    expect(hashBytes(view, length + 1, 2 * length + 1)).toBe(hashBytes(view, 0, length));
  }
});
