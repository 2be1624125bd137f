// The approximate repeats of a record. A part is a few tiles.

import type { Dna } from "../approximate/bases.js";
import type { Omissions } from "../approximate/omissions.js";
import { noOmissions, notesOnOmissions } from "../approximate/omissions.js";
import type { Settings } from "../approximate/settings.js";
import { type TileHits, Tiles } from "../approximate/tiles.js";
import { FileError } from "../bytes/errors.js";
import { OutOfReach } from "../core/task.js";
import { SURROUNDINGS } from "../repeats/bits.js";
import { hitTable } from "../repeats/table.js";
import type { Finder, Part } from "./finder.js";

/** Finishing one tile takes less time than handing it to a thread. */
const TILES_PER_PART = 4;

const dnaOf = ({ workspace, zero, recordEnd, reach }: Part): Dna => ({
  bytes: workspace.bytes,
  zero,
  length: recordEnd - zero,
  reach: reach - zero,
});

export function approximateFinder(settings: Settings): Finder<TileHits[], TileHits[]> {
  const tiles = new Tiles(settings);
  const startsOf = ({ zero, from, to }: Part) => tiles.startsIn(from - zero, to - zero);
  return {
    recipe: { kind: "approximate", settings },
    cost: 20,
    partResidues: TILES_PER_PART * tiles.size,
    // Rows that end a little past a margin need not be found again with the whole record at hand. Bits are priced by
    // the surroundings.
    margin: Math.max(2 * tiles.margin, SURROUNDINGS),
    checkKind(kind, file) {
      if (kind === "dna") return;
      const cause = `approximate repeats are for DNA or RNA, but this is read as ${kind}`;
      throw new FileError(file, kind === "text" ? cause : `${cause}; in protein, only exact repeats can be found`);
    },
    isSearchTheWork: true,
    search: (part) => startsOf(part).map((from) => tiles.search(dnaOf(part), from)),
    *plan(record, findings) {
      const stitched = yield* tiles.stitch(dnaOf(record), findings.flat());
      return findings.map((_, part) => stitched.slice(part * TILES_PER_PART, (part + 1) * TILES_PER_PART));
    },
    find(part, plan, emit) {
      const [dna, reach] = [dnaOf(part), part.reach - part.zero];
      const omissions = noOmissions();
      const finished = plan && startsOf(part).map((from, tile) => tiles.finish(dna, from, plan[tile], omissions));
      for (const hits of finished ?? tiles.all(dna, omissions)) {
        if (reach < dna.length && hits.some((hit) => hit.end >= reach)) throw new OutOfReach();
        if (hits.length > 0) emit(hitTable(hits));
      }
      return omissions;
    },
    notesOn: (counts) => notesOnOmissions(counts as Omissions, settings),
  };
}
