// The copies of an approximate repeat under its consensus, with the differences marked.
import type { Alignment, ListedRun } from "../data.js";
import { GAP, type SpelledCopy, spelledCopy } from "../edits.js";
import { type Child, element, note } from "./dom.js";
import { copiesOf, counted, number } from "./words.js";

/** Longer lines are wrapped, all at the same columns. */
const BLOCK_COLUMNS = 120;
/** Stands where another copy has an insertion. */
const PADDING = "·";

const substitution = (base: string) => element("mark", {}, base);
const insertion = (base: string) => element("ins", {}, base);
const deletion = () => element("del", {}, GAP);

/** One character for each column. `room` is the longest insertion at each place. */
function padded({ paired, inserted }: SpelledCopy, room: number[]): string {
  return inserted.map((bases, at) => bases.padEnd(room[at], PADDING) + (paired[at] ?? "")).join("");
}

function marked(line: string, consensus: string): HTMLElement {
  const children = Array.from(line, (char, at): Child => {
    if (char === consensus[at]) return char;
    return char === GAP ? deletion() : consensus[at] === PADDING ? insertion(char) : substitution(char);
  });
  const code = element("code", {}, ...children);
  code.normalize();
  return code;
}

const basesIn = (line: string): number => line.replace(/[^a-z]/gi, "").length;

function blocks({ consensus, copies }: Alignment): HTMLElement[] {
  const spelled = copies.map(({ edits }) => spelledCopy(edits, consensus));
  const room = Array.from({ length: consensus.length + 1 }, (_, at) =>
    Math.max(...spelled.map(({ inserted }) => inserted[at]?.length ?? 0)),
  );
  const top = padded(spelledCopy(String(consensus.length), consensus), room);
  const lines = spelled.map((copy) => padded(copy, room));
  const count = Math.ceil(top.length / BLOCK_COLUMNS);
  const width = Math.ceil(top.length / count);
  return Array.from({ length: count }, (_, block) => {
    const [from, to] = [block * width, (block + 1) * width];
    const heading = top.slice(from, to);
    const rows = copies.map(({ start, times }, index) => {
      const line = lines[index].slice(from, to);
      if (!line) return "";
      const label = element("span", {}, number(start + basesIn(lines[index].slice(0, from))));
      const repeated = times > 1 ? element("small", {}, `× ${number(times)}`) : "";
      return element("div", {}, label, marked(line, heading), repeated);
    });
    const label = element("span", {}, "consensus");
    const head = element("div", { className: "consensus" }, label, element("code", {}, heading));
    return element("div", { className: "block" }, head, ...rows);
  });
}

function legend(): HTMLElement {
  const entries: [Child, string][] = [
    [substitution("A"), "substitution"],
    [insertion("a"), "insertion"],
    [deletion(), "deletion"],
    [PADDING, "room for another copy’s insertion"],
    ["× 3", "equal copies in a row"],
  ];
  return element(
    "p",
    { className: "note key" },
    ...entries.map(([sample, meaning]) => element("span", {}, element("code", {}, sample), ` ${meaning} `)),
  );
}

function leftOut({ period, member, ...row }: ListedRun, { consensus, copies, alignedTo }: Alignment): string {
  const end = member ? member.start + member.length : row.end;
  const shown = copies.reduce((sum, { times }) => sum + times, 0);
  const sentences = [
    member && `This row joins several repeats. Shown is the best, at ${number(member.start)}–${number(end)}.`,
    alignedTo < end &&
      `Shown: the first ${number(shown)} of ${copiesOf(row.approximate?.span ?? 0, period)} copies. Left out: ${counted(end - alignedTo, "base")}, from ${number(alignedTo)} on.`,
    consensus.length < period &&
      `Each copy is cut after ${number(consensus.length)} of the ${number(period)} bases of the consensus.`,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function copiesUnderConsensus(row: ListedRun, alignment: Alignment): HTMLElement {
  const omission = leftOut(row, alignment);
  return element(
    "div",
    { className: "differences" },
    legend(),
    element(
      "div",
      { className: "copies", tabIndex: 0, role: "group", ariaLabel: "Aligned copies" },
      ...blocks(alignment),
    ),
    omission && note(omission),
  );
}
