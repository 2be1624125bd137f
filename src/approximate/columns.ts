// Between the finder's rows and the columns that outputs take.
import type { Details, Repeats } from "../repeats/table.js";
import { type Hit, joinUnits } from "./compare.js";

export function rowsOf({ length, starts, ends, periods, details }: Repeats): Hit[] {
  const { units, unitStarts, spans, scores, identities } = details as Required<Details>;
  return Array.from({ length }, (_, row) => ({
    start: starts[row],
    end: ends[row],
    period: periods[row],
    unit: units.subarray(unitStarts[row], unitStarts[row] + periods[row]),
    span: spans[row],
    score: scores[row],
    identity: identities[row],
  }));
}

export function columnsOf(rows: Hit[]): Repeats {
  const { length } = rows;
  const numbers = new Uint32Array(7 * length);
  let columns = 0;
  const column = (value: (row: Hit) => number): Uint32Array => {
    const first = length * columns++;
    for (let row = 0; row < length; row++) numbers[first + row] = value(rows[row]);
    return numbers.subarray(first, first + length);
  };
  let unitEnd = 0;
  const unitStart = ({ period }: Hit): number => {
    unitEnd += period;
    return unitEnd - period;
  };
  return {
    length,
    starts: column((row) => row.start),
    ends: column((row) => row.end),
    periods: column((row) => row.period),
    details: {
      units: joinUnits(rows),
      unitStarts: column(unitStart),
      spans: column((row) => row.span),
      scores: column((row) => row.score),
      identities: column((row) => row.identity),
    },
  };
}
