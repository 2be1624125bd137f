// One row per run.

import { ByteWriter } from "../../bytes/byte-writer.js";
import { grouped } from "../../bytes/display.js";
import { FileError, UsageError } from "../../bytes/errors.js";
import type { ScanTuning } from "../../pipeline/scanner.js";
import { type Source, type SweepSettings, sweep } from "../../pipeline/sweep.js";
import type { RowOptions } from "./format.js";
import { FORMATS } from "./registry.js";
import { createRowSink, ROW_BUFFER_BYTES, type Tally } from "./row-sink.js";

export async function writeRows(
  sources: Source[],
  settings: SweepSettings,
  rows: RowOptions,
  out: ByteWriter,
  tuning?: Partial<ScanTuning>,
): Promise<void> {
  const format = rows.format === undefined ? undefined : FORMATS[rows.format];
  let skipped = format?.separator?.length ?? 0;
  const body = new ByteWriter(ROW_BUFFER_BYTES, (bytes) => {
    out.copy(bytes, skipped);
    skipped = 0;
  });
  const sink = createRowSink(rows, body);
  const { tally } = sink;

  out.text(format?.header?.(rows.columns) ?? "");
  try {
    await sweep(
      sources,
      { ...settings, rows },
      {
        enter: (subject) => sink.enter(subject),
        runs: (subject, runs) => sink.runs(subject, runs),
        leave() {},
        expect(kind, file) {
          if (!format?.rejecter || kind === "dna") return;
          throw new UsageError(
            `--format ${rows.format} is a catalog of DNA loci, but ${file} is read as ${kind}; --alphabet dna reads it as DNA`,
          );
        },
        rows(bytes: Uint8Array, counts: Tally) {
          body.copy(bytes);
          tally.kept += counts.kept;
          tally.withCaveat += counts.withCaveat;
          for (const [reason, count] of Object.entries(counts.leftOut))
            tally.leftOut[reason] = (tally.leftOut[reason] ?? 0) + count;
        },
      },
      tuning,
    );
  } catch (error) {
    // Output that has begun ends with a whole row. Output that has not stays empty.
    if (error instanceof FileError && out.hasDrained) {
      body.flush();
      out.flush();
    }
    throw error;
  }
  body.flush();
  out.text(format ? (format.footer ?? "") : `${tally.kept}\n`);
  for (const [reason, count] of Object.entries(tally.leftOut).sort()) {
    settings.warn(`left out ${loci(count)}: ${reason}`);
  }
  if (format?.caveat && tally.withCaveat > 0)
    settings.warn(`kept ${loci(tally.withCaveat)}, but ${format.caveat.text}`);
}

const loci = (count: number) => `${grouped(count)} ${count === 1 ? "locus" : "loci"}`;
