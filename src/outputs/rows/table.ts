// One row per repeat, with what stands above and below the rows.
import { grouped } from "../../bytes/display.js";
import { FileError, UsageError } from "../../bytes/errors.js";
import type { Subject } from "../../core/subject.js";
import type { Outlet } from "../../io/outlet.js";
import type { Printing } from "../output.js";
import type { RowOptions } from "./format.js";
import { FORMATS } from "./registry.js";
import { emptyTally, rowPrinter, type Tally } from "./row-sink.js";

/** In nanoseconds a residue: a guess, since a filter may leave few rows. */
const COST = { plain: 1, compressed: 20 };

/** `fill` takes the output that it is given through the inputs. */
export async function writeTable(
  rows: RowOptions,
  outlet: Outlet,
  warn: (message: string) => void,
  fill: (output: Printing<Tally>) => Promise<void>,
): Promise<void> {
  const { out } = outlet;
  const format = rows.format === undefined ? undefined : FORMATS[rows.format];
  const tally = emptyTally();
  let skipped = format?.separator?.length ?? 0;
  const withoutFirstSeparator = {
    write(bytes: Uint8Array) {
      out.copy(bytes, Math.min(skipped, bytes.length));
      if (bytes.length > 0) skipped = 0;
    },
  };

  out.text(format?.header?.(rows.columns) ?? "");
  await fill({
    printer: rowPrinter(rows),
    receiver: skipped > 0 ? withoutFirstSeparator : outlet,
    cost: outlet.writeCompressed ? COST.compressed : COST.plain,
    checkKind(kind, file) {
      if (format?.rejecter) checkIsDna(rows.format as string, kind, file);
    },
    count({ kept, withCaveat, leftOut }) {
      tally.kept += kept;
      tally.withCaveat += withCaveat;
      for (const [reason, count] of Object.entries(leftOut))
        tally.leftOut[reason] = (tally.leftOut[reason] ?? 0) + count;
    },
  }).catch((error) => {
    // Output that has begun ends with a whole row. Output that has not stays empty.
    if (error instanceof FileError && out.hasDrained) out.flush();
    throw error;
  });

  out.text(format ? (format.footer ?? "") : `${tally.kept}\n`);
  // A note on the same terminal must not land inside a row.
  out.flush();
  for (const [reason, count] of Object.entries(tally.leftOut).sort()) warn(`left out ${loci(count)}: ${reason}`);
  if (format?.caveat && tally.withCaveat > 0) warn(`kept ${loci(tally.withCaveat)}, but ${format.caveat.text}`);
}

export function checkIsDna(format: string, kind: Subject["kind"], file: string): void {
  if (kind === "dna") return;
  throw new UsageError(
    `--format ${format} is a catalog of DNA loci, but ${file} is read as ${kind}${kind === "text" ? "; --alphabet dna reads it as DNA" : ""}`,
  );
}

const loci = (count: number) => `${grouped(count)} ${count === 1 ? "locus" : "loci"}`;
