// A hit as the library gives it.

import type { Repeat } from "../approximate/types.js";
import { decodeUtf8 } from "../bytes/encoding.js";
import type { Hit } from "../repeats/hit.js";
import type { HitTable, Table } from "../repeats/table.js";

export function repeatOf({ start, end, period, unit, span, score, identity, bits, cigar }: Hit): Repeat {
  const copies = Math.floor((100 * span) / period) / 100;
  return {
    start,
    end,
    period,
    copies,
    unit: decodeUtf8(unit),
    score,
    identity: identity / 10,
    bits,
    cigar: decodeUtf8(cigar),
  };
}

export function repeatsOf(table: Table): Repeat[] {
  if (table.kind !== "merged") return (table as HitTable).hits.map(repeatOf);
  return repeatsOf(table.best).map(({ cigar: _, ...best }, row) => ({
    ...best,
    start: table.starts[row],
    end: table.ends[row],
  }));
}
