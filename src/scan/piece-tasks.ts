// What a thread does with a piece.
import type { Task } from "../core/task.js";
import type { Finder } from "../finders/finder.js";
import type { Printer } from "../outputs/output.js";
import { packer } from "./packed.js";
import { holdPiece, type Piece, partOf, scanPiece } from "./pieces.js";

export const surveyTask = (finder: Finder): Task<Piece, unknown> => ({
  recipe: { kind: "survey", settings: [finder.recipe] },
  run: (piece, desk) => finder.survey?.(partOf(holdPiece(desk, piece, finder.margin), piece)),
});

/** Writes what the printer makes of the repeats and returns its tally, or without one writes them packed. */
export const scanTask = (finder: Finder, printer?: Printer): Task<Piece, unknown> => ({
  recipe: { kind: "scan", settings: printer ? [finder.recipe, printer.recipe] : [finder.recipe] },
  run(piece, desk) {
    const flank = printer?.flank ?? 0;
    const held = holdPiece(desk, piece, finder.margin + flank);
    const printing = printer?.open(desk.out, held.workspace);
    scanPiece(held, piece, finder, printing ?? packer(desk.out), flank);
    return printing?.tally;
  },
});
