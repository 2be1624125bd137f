import { expect, test } from "vitest";
import { HARD_TEXTS } from "../../bench/texts.js";
import { ByteWriter } from "../../src/bytes/byte-writer.js";
import { chooseFolds } from "../../src/outputs/fold/choose.js";
import { numberLines, VOLATILE } from "../../src/outputs/fold/lines.js";
import { FoldWriter } from "../../src/outputs/fold/write.js";
import { expectRefusal, file, output, repetend } from "../support/command.js";
import { pick, repetitive, seeded } from "../support/generate.js";
import { naiveRuns } from "../support/oracle.js";

function fold(text, isTerminal = false) {
  let folded = "";
  const out = new ByteWriter(2 ** 20, (bytes) => {
    folded += Buffer.from(bytes);
  });
  new FoldWriter(numberLines(Buffer.from(text), []), out, isTerminal).write();
  out.flush();
  return folded;
}

/** The notation as docs/fold.md gives it. Takes lines off `folded` until it has made `wanted`. */
function expand(folded, depth = 0, wanted = Infinity) {
  const made = [];
  while (folded.length > 0 && made.length < wanted) {
    const line = folded.shift().slice(2 * depth);
    const [count, copies = 1, period] = /^\[(\d+)x(?:\] | (\d+) lines\]$)/.exec(line) ?? [];
    const single = count ? line.slice(count.length) : line.replace(/^\\(?=\\*\[\d+x[\] ])/, "");
    const block = period ? expand(folded, depth + 1, Number(period)) : [single];
    for (let copy = 0; copy < copies; copy++) made.push(...block);
  }
  return made;
}

test("the output expands back to the exact input", () => {
  const vocabulary = ["a", "  b", "é\t", "[2x] a", "[3x 2 lines]", "\\[2x] a", "\\", "[x]", ""];
  for (let seed = 0; seed < 300; seed++) {
    const random = seeded(seed);
    const end = pick(random, ["\n", "\r\n", "\r"]);
    const symbols = Array.from({ length: 2 + random(3) }, () => random(vocabulary.length));
    const lines = Array.from(
      repetitive(random, 1 + random(400), { symbols, edges: [1, 3, 9] }),
      (index) => vocabulary[index],
    );
    const last = lines.at(-1) === "" || random(2) ? end : "";
    const folded = fold(lines.join(end) + last);
    const ending = folded.endsWith(end) ? end : "";
    const expanded = expand(folded.slice(0, folded.length - ending.length).split(end));
    expect(expanded.join(end) + ending, `seed ${seed}`).toBe(lines.join(end) + last);
  }
});

test("the run that saves the most is folded, and no line that is left could be", () => {
  const saved = (copies, period) => (copies - 1) * period - Number(period > 1);
  const most = (lines) =>
    Math.max(0, ...naiveRuns(lines).map(([start, end, period]) => saved(Math.floor((end - start) / period), period)));
  for (let seed = 0; seed < 200; seed++) {
    const lines = repetitive(seeded(seed), 300, { edges: [1, 3, 9] });
    const folds = [...chooseFolds(lines)];
    expect(Math.max(...folds.map(({ copies, period }) => saved(copies, period)))).toBe(most(lines));
    let from = 0;
    for (const { start, period, copies } of [...folds, { start: lines.length, period: 0, copies: 0 }]) {
      expect([start >= from, most(lines.subarray(from, start))], `seed ${seed}`).toEqual([true, 0]);
      from = start + period * copies;
    }
  }
});

test("loops fold inside loops", () => {
  const log = `start\n${`poll\n${"wait\n".repeat(10)}${"read\nfail\n".repeat(3)}`.repeat(5)}done\n`;
  expect(fold(log)).toBe("start\n[5x 17 lines]\n  poll\n  [10x] wait\n  [3x 2 lines]\n    read\n    fail\ndone\n");
});

test("a mirrored log, whose runs overlap ten thousand deep, folds to a few lines", () => {
  const lines = [...HARD_TEXTS.mirrored(40_000).toString()];
  const folded = fold(lines.join("\n")).split("\n");
  expect(folded.length).toBeLessThan(10);
  expect(expand(folded)).toEqual(lines);
});

test("a terminal gets no control character but the tab", () => {
  expect(fold("\x1b[2J\ta\r\n", true)).toBe("\\x1b[2J\ta\n");
});

test("ignored parts do not hide a loop, and the first copy is shown as written", () => {
  const log = [
    "2031-03-09T23:59:58.120Z Sun Mar  9 job 9f3c01ab-1c2d-4e5f-8a9b-0c1d2e3f4a5b at 0x7ffe id=deadbeef user=ann",
    "2031-04-10T00:00:01.999Z Thu Apr 10 job aaaaaaaa-bbbb-cccc-dddd-eeeeeeeeeeee at 0xA id=12ab34cd user=bo",
    "",
  ];
  const folded = (...args) => output(["fold", "-", ...args], { input: log.join("\n") });
  expect(folded("--ignore-ids")).toBe(log.join("\n"));
  expect(folded("--ignore-ids", "--ignore", "user=\\p{L}+")).toBe(`[2x] ${log[0]}\n`);
  expect(folded("--ignore", "^.*\\=", "--ignore", "[a-z]")).toBe(`[2x] ${log[0]}\n`);
});

test("--ignore-ids leaves words alone", () => {
  const input = "it defaced x\nit effaced x\n";
  expect(output(["fold", "-", "--ignore-ids"], { input })).toBe(input);
});

test("a bad regular expression is quoted", () => {
  expectRefusal(repetend(["fold", file("a.log", "a"), "--ignore", "a(b"]), 2, /'a\(b'.*not a regular expression/);
});

test("--ignore-ids matches what its plain definition does", () => {
  const uuid = "[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}";
  const hex = String.raw`0x[0-9a-f]+|(?=[a-f]*\d|[a-f]{8})[0-9a-f]{4,}`;
  const date = String.raw`(?:Mon,? +)?(?:\d+[ /-])?Dec[ /-]+\d+`;
  const plain = new RegExp(String.raw`\b(?:(?:${uuid}|${hex})\b|${date})|\d+(?:[.,]\d+)*`, "gi");
  const parts = [..."0179..,,  -/_afz", "0x", "beef", "Mon", "Dec", "2031", "9f3c01ab-1c2d-4e5f-8a9b-0c1d2e3f4a5b"];
  const random = seeded(1);
  const lines = Array.from({ length: 20_000 }, () => Array.from({ length: 14 }, () => pick(random, parts)).join(""));
  expect(lines.filter((line) => line.replace(VOLATILE, "<$&>") !== line.replace(plain, "<$&>"))).toEqual([]);
});

test.each([
  ["", "1,", "1", ""],
  ["", "1.22", "", ""],
  ["", "7", "", ""],
  ["", "7", "z", "z"],
  ["", "a", "", ""],
  ["", "a1", "", ""],
  ["0x", "f", "", ""],
  ["Mon", " ", "Dec 1", ""],
  ["Dec", "/-", "1", ""],
  ["", "a", "z", undefined],
  ["Mon", " ", "z", undefined],
  ["Dec", " ", "z", undefined],
])("--ignore-ids takes a line of 20 MB: %j, many %j, %j", (head, unit, tail, left) => {
  const line = head + unit.repeat(20e6 / unit.length) + tail;
  expect(line.replace(VOLATILE, "") === (left ?? line)).toBe(true);
});

test("an --ignore that exhausts the stack names the line", () => {
  const path = file("long.log", `a\nb\n${"1,".repeat(10e6)}\n`);
  expectRefusal(repetend(["fold", path, "--ignore", "(\\d+,)+"]), 2, /^.*line 3, of 20,000,000 bytes.*--ignore.*\n$/);
});
