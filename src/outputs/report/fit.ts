// What of the findings the report has room for.

import { deflateSync } from "node:zlib";
import { asBuffer } from "../../bytes/encoding.js";
import { toColumns } from "./brief-columns.js";
import type { Findings, ListedRun, ReportData } from "./data.js";
import { inlineJson } from "./html.js";
import { lociOf } from "./loci.js";
import { longestFirst } from "./order.js";
import { leadersOf } from "./records.js";
import type { Track } from "./tracks.js";

/** With the script, this keeps the page under 5 MB. The rows have to make do with what the rest leaves. */
const MAX_DATA_BYTES = 4_500_000;
const MAX_RECORD_BYTES = 600_000;
/** Of the rows' room, full rows may take this share even where brief ones are then left out. */
const FULL_SHARE = 1 / 3;

const bytesOf = (value: unknown): number => Buffer.byteLength(inlineJson(value));
const inBase64 = (track: Track): Track<string> => ({ ...track, cells: asBuffer(track.cells).toString("base64") });
const deflated = (rows: ListedRun[], hasStructures = false): string =>
  deflateSync(JSON.stringify(toColumns(rows, hasStructures)), { level: 4 }).toString("base64");
const isFull = ({ before }: ListedRun): boolean => before !== undefined;

function recordsThatFit({ recordRows, leadingRecords }: Findings) {
  while (bytesOf(recordRows) > MAX_RECORD_BYTES) {
    leadingRecords >>= 1;
    recordRows = leadersOf(recordRows, leadingRecords);
  }
  return { recordRows, leadingRecords };
}

/** Every locus gets a full row before any gets a second. */
function fullRowsThatFit(rows: ListedRun[], bytes: number): ListedRun[] {
  const loci = lociOf(rows);
  const fitting: ListedRun[] = [];
  for (const row of [...loci.keys(), ...rows.filter((row) => !loci.has(row))]) {
    bytes -= bytesOf(row) + 1;
    if (bytes < 0) break;
    fitting.push(row);
  }
  return fitting.sort(longestFirst);
}

export function fitted(findings: Findings): Omit<ReportData, "version" | "options" | "isDefaultFilter"> {
  const { longest: rows, maps, ...others } = findings;
  const rest = {
    ...others,
    ...recordsThatFit(findings),
    maps: { ...maps, overview: inBase64(maps.overview), records: maps.records.map(inBase64) },
  };
  const room = MAX_DATA_BYTES - bytesOf(rest);
  const full = rows.filter(isFull);
  let briefRows = deflated(rows.filter((row) => !isFull(row)));
  const longest = fullRowsThatFit(full, Math.max(FULL_SHARE * room, 0.8 * (room - briefRows.length)));
  const taken = new Set(longest);
  const brief = rows.filter((row) => !taken.has(row));
  if (longest.length < full.length) briefRows = deflated(brief);

  const briefRoom = Math.max(0, room - bytesOf(longest));
  let count = brief.length;
  while (count > 0 && briefRows.length > briefRoom) {
    count = Math.floor((0.97 * count * briefRoom) / briefRows.length);
    briefRows = deflated(brief.slice(0, count));
  }
  // No row is left out for the structure of another.
  if (count === brief.length && 2 * briefRows.length <= briefRoom) {
    const withStructures = deflated(brief, true);
    if (withStructures.length <= briefRoom) briefRows = withStructures;
  }
  return { ...rest, longest, briefRows, listedFrom: Math.max(rest.listedFrom, (brief[count]?.length ?? 0) + 1) };
}
