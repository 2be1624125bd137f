// From what the report carries back to findings.
import { fromColumns } from "./brief-columns.js";
import type { Findings, ReportData } from "./data.js";
import { longestFirst } from "./order.js";
import type { Track } from "./tracks.js";

function bytesOf(base64: string): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, at) => text.charCodeAt(at));
}

const decoded = (track: Track<string>): Track => ({ ...track, cells: bytesOf(track.cells) });

export async function unpacked({ briefRows, maps, longest, ...rest }: ReportData): Promise<Findings> {
  const inflated = new Blob([bytesOf(briefRows)]).stream().pipeThrough(new DecompressionStream("deflate"));
  return {
    ...rest,
    longest: [...longest, ...fromColumns(await new Response(inflated).json())].sort(longestFirst),
    maps: { ...maps, overview: decoded(maps.overview), records: maps.records.map(decoded) },
  };
}
