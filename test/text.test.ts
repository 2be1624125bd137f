// Plain text by characters, bytes, words and lines.
import { expect, test } from "vitest";
import { loadText } from "../src/text/load.js";
import { toSymbols } from "../src/text/symbol-text.js";
import { cells, file, lines, output, repetend } from "./support/command.js";
import { pick, repetitive, seeded } from "./support/generate.js";
import { naiveRuns } from "./support/oracle.js";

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
