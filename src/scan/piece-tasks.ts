// What a thread does with a piece.
import type { Task } from "../core/task.js";
import type { Counts, Finder } from "../finders/finder.js";
import type { Printer } from "../outputs/output.js";
import { packer } from "./packed.js";
import { holdPiece, type Piece, partOf, scanPiece } from "./pieces.js";

export const searchTask = (finder: Finder): Task<Piece, unknown> => ({
  recipe: { kind: "search", settings: [finder.recipe] },
  run: (piece, context) => finder.search?.(partOf(holdPiece(context, piece, finder.margin), piece)),
});

export interface Scanned {
  counts: Counts;
  tally: unknown;
}

/** Writes what the printer makes of the repeats, or without one writes them packed. */
export const scanTask = (finder: Finder, printer?: Printer): Task<Piece, Scanned> => ({
  recipe: { kind: "scan", settings: printer ? [finder.recipe, printer.recipe] : [finder.recipe] },
  run(piece, context) {
    const flank = printer?.flank ?? 0;
    const view = holdPiece(context, piece, finder.margin + flank);
    const printing = printer?.open(context.out, view.workspace);
    const counts = scanPiece(view, piece, finder, printing ?? packer(context.out), flank);
    return { counts, tally: printing?.tally };
  },
});
