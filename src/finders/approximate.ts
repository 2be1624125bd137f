// The approximate repeats of a record. A part is a few tiles.
import { joinUnits, type Row } from "../approximate/row.js";
import type { Settings } from "../approximate/settings.js";
import { type TileRows, Tiles } from "../approximate/tiles.js";
import { FileError } from "../bytes/errors.js";
import type { Details, Repeats } from "../core/repeats.js";
import { OutOfReach } from "../core/task.js";
import type { Finder, Part } from "./finder.js";

/** Finishing one tile takes less time than handing it to a thread. */
const TILES_PER_PART = 4;

const sequenceOf = ({ workspace, zero, recordEnd }: Part) => ({
  bytes: workspace.bytes,
  zero,
  length: recordEnd - zero,
});

export function approximateFinder(settings: Settings): Finder<TileRows[], TileRows[]> {
  const tiles = new Tiles(settings);
  const startsOf = ({ zero, from, to }: Part) => tiles.startsIn(from - zero, to - zero);
  return {
    recipe: { kind: "approximate", settings },
    cost: 20,
    partResidues: TILES_PER_PART * tiles.size,
    // Rows that end a little past a margin need not be found again with the whole record at hand.
    margin: 2 * tiles.margin,
    checkKind(kind, file) {
      if (kind === "dna") return;
      const cause = `approximate repeats are for DNA or RNA, but this is read as ${kind}`;
      throw new FileError(file, `${cause}; --alphabet dna reads it as DNA`);
    },
    isSurveyTheWork: true,
    survey: (part) => startsOf(part).map((from) => tiles.survey(sequenceOf(part), from)),
    *plan(record, surveys) {
      const stitched = yield* tiles.stitch(sequenceOf(record), surveys.flat());
      return surveys.map((_, part) => stitched.slice(part * TILES_PER_PART, (part + 1) * TILES_PER_PART));
    },
    find(part, plan, emit) {
      const [sequence, reach] = [sequenceOf(part), part.reach - part.zero];
      const finished = plan && startsOf(part).map((from, tile) => tiles.finish(sequence, from, plan[tile], reach));
      for (const rows of finished ?? tiles.rowsOf(sequence)) {
        if (rows.some((row) => row.end > reach)) throw new OutOfReach();
        if (rows.length > 0) emit(columnsOf(rows));
      }
    },
  };
}

/** The inverse of `columnsOf`. */
export function rowsOf({ length, starts, ends, periods, details }: Repeats): Row[] {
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

function columnsOf(rows: Row[]): Repeats {
  const { length } = rows;
  const numbers = new Uint32Array(7 * length);
  let columns = 0;
  const column = (value: (row: Row) => number): Uint32Array => {
    const first = length * columns++;
    for (let row = 0; row < length; row++) numbers[first + row] = value(rows[row]);
    return numbers.subarray(first, first + length);
  };
  let unitEnd = 0;
  const unitStart = ({ period }: Row): number => {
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
