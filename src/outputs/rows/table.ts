// One row per repeat, with what stands above and below the rows.
import { grouped } from "../../bytes/display.js";
import { FileError, UsageError } from "../../bytes/errors.js";
import type { Subject } from "../../core/subject.js";
import type { Outlet } from "../../io/outlet.js";
import { type ColumnName, columnNamed } from "../columns.js";
import type { Printer, Printing } from "../output.js";
import type { Format, RowOptions } from "./format.js";
import { formatOf } from "./registry.js";
import { emptyTally, rowPrinter, type Tally } from "./row-sink.js";

/** In nanoseconds a residue: a guess, since a filter may leave few rows. */
const COST = { plain: 1, compressed: 20 };

/** What the rows of a table are. */
export interface Listing {
  format: Format;
  printer: Printer<Tally>;
  /** What was asked for that cuts rows into pieces, which a text has none of. */
  needsSequence?: string;
}

function repeatsListing(rows: RowOptions): Listing {
  const column = rows.columns.find((name) => columnNamed(name as ColumnName).needs === "pieces");
  return { format: formatOf(rows), printer: rowPrinter(rows), needsSequence: column && `the column ${column}` };
}

/** `fill` takes the output that it is given through the inputs. */
export async function writeTable(
  rows: RowOptions,
  outlet: Outlet,
  warn: (message: string) => void,
  fill: (output: Printing<Tally>) => Promise<void>,
  { format, printer, needsSequence } = repeatsListing(rows),
): Promise<void> {
  const { out } = outlet;
  const tally = emptyTally();
  let skipped = rows.onlyCounts ? 0 : (format.separator?.length ?? 0);
  const withoutFirstSeparator = {
    write(bytes: Uint8Array) {
      out.copy(bytes, Math.min(skipped, bytes.length));
      if (bytes.length > 0) skipped = 0;
    },
  };

  if (!rows.onlyCounts) out.text(format.header?.(rows.columns) ?? "");
  await fill({
    printer,
    readsMembers: format.readsMembers || needsSequence !== undefined,
    receiver: skipped > 0 ? withoutFirstSeparator : outlet,
    cost: outlet.writeCompressed ? COST.compressed : COST.plain,
    checkKind(kind, file) {
      if (format.rejecter) checkIsDna(rows.format, kind, file);
      if (needsSequence && kind === "text")
        throw new UsageError(
          `${needsSequence} is for sequences, but ${file} is read as text; --alphabet dna reads it as DNA`,
        );
    },
    count({ kept, withCaveat, leftOut }) {
      tally.kept += kept;
      addTo(tally.withCaveat, withCaveat);
      addTo(tally.leftOut, leftOut);
    },
  }).catch((error) => {
    // Output that has begun ends with a whole row. Output that has not stays empty.
    if (error instanceof FileError && out.hasDrained) out.flush();
    throw error;
  });

  out.text(rows.onlyCounts ? `${tally.kept}\n` : (format.footer ?? ""));
  // A note on the same terminal must not land inside a row.
  out.flush();
  for (const [reason, count] of Object.entries(tally.leftOut).sort()) warn(`left out ${loci(count)}: ${reason}`);
  for (const [text, count] of Object.entries(tally.withCaveat).sort()) warn(`kept ${loci(count)}, but ${text}`);
}

function addTo(sums: Record<string, number>, counts: Record<string, number>): void {
  for (const [text, count] of Object.entries(counts)) sums[text] = (sums[text] ?? 0) + count;
}

export function checkIsDna(format: string, kind: Subject["kind"], file: string): void {
  if (kind === "dna") return;
  throw new UsageError(
    `--format ${format} is a catalog of DNA loci, but ${file} is read as ${kind}${kind === "text" ? "; --alphabet dna reads it as DNA" : ""}`,
  );
}

const loci = (count: number) => `${grouped(count)} ${count === 1 ? "locus" : "loci"}`;
