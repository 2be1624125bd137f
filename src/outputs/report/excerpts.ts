// Names and symbols for the page, in bounded time and space however long a name, a period or a line is.

import { decodeGuessing } from "../../bytes/encoding.js";
import { type Subject, spelled } from "../../core/subject.js";
import { bestOf, type Table } from "../../repeats/table.js";
import { DEFAULT_MAX_UNIT } from "../rows/format.js";
import type { Described } from "../summary/longest.js";
import type { ListedRun } from "./data.js";

const MAX_NAME_BYTES = 250;
/** Words and lines are cut at this many bytes. */
const MAX_UNIT = DEFAULT_MAX_UNIT;
const FLANK = 8;
const MAX_FLANK_BYTES = 60;

/** Never cuts a character of UTF-8. */
function head(bytes: Uint8Array, most: number): Uint8Array {
  let end = most;
  while (end > most - 3 && end > 0 && (bytes[end] & 0xc0) === 0x80) end--;
  return bytes.subarray(0, end);
}

const shortened = (bytes: Uint8Array, most: number, decode = decodeGuessing): string =>
  bytes.length > most ? `${decode(head(bytes, most))}...` : decode(bytes);

export const shortName = (name: Uint8Array): string => shortened(name, MAX_NAME_BYTES);

/** `separator` is empty unless symbols are words or lines. Those are spelled one by one, as each can be long. */
function excerpt(subject: Subject, from: number, to: number, separator: string, most: number) {
  if (subject.kind !== "text" || !separator) {
    const count = Math.min(to - from, most);
    return { text: spelled(subject, from, from + count) + (count < to - from ? "..." : ""), count };
  }
  const parts: string[] = [];
  for (let at = from, room = most; at < to; at++) {
    const bytes = subject.spell(at, at + 1);
    parts.push(shortened(bytes, Math.max(room, 0), subject.decode));
    if (bytes.length > room) return { text: parts.join(separator), count: at - from };
    room -= bytes.length + 1;
  }
  return { text: parts.join(separator), count: to - from };
}

/** Without its flanks and its alignment. */
export function briefRun(
  subject: Subject,
  table: Table,
  row: number,
  separator: string,
  { name, record, offset }: Pick<ListedRun, "name" | "record" | "offset">,
): ListedRun & Described {
  const found = bestOf(table);
  const [start, end, period] = [table.starts[row], table.ends[row], table.periods[row]];
  const best = { start: found.starts[row], length: found.ends[row] - found.starts[row] };
  const hit = found.kind === "approximate" ? found.hits[row] : undefined;
  const unit = hit
    ? { text: shortened(hit.unit, MAX_UNIT), count: Math.min(period, MAX_UNIT) }
    : excerpt(subject, best.start, best.start + period, separator, MAX_UNIT);
  return {
    file: subject.file,
    name,
    record,
    offset,
    start,
    end,
    period,
    length: end - start,
    member: best.length < end - start ? best : undefined,
    unit: unit.text,
    spelled: unit.count,
    approximate: hit && { span: hit.span, score: hit.score, identity: hit.identity, bits: hit.bits },
    structure: undefined,
  };
}

export function flanksOf(subject: Subject, run: ListedRun, separator: string): Pick<ListedRun, "before" | "after"> {
  const { start, length } = run.member ?? run;
  const reach = separator ? 1 : FLANK;
  const flank = (from: number, to: number) =>
    excerpt(subject, Math.max(from, 0), Math.min(to, subject.length), separator, MAX_FLANK_BYTES).text;
  return { before: flank(start - reach, start), after: flank(start + length, start + length + reach) };
}
