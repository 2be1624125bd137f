import type { Command } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { copiesListing } from "../../outputs/copies/copy-sink.js";
import { COPY_COLUMNS, COPY_FORMATS, DEFAULT_COPY_COLUMNS } from "../../outputs/copies/formats.js";
import { addScanOptions } from "../options.js";
import { addTableOptions, rowOptionsOf, runTable, type TableOptions, writtenBy } from "../table-options.js";

const CHOICES = {
  formats: Object.keys(COPY_FORMATS),
  columns: COPY_COLUMNS,
  defaults: "the first eight; with --units also family",
};
const EXAMPLES = `
Examples:
  repetend copies reads.fq.gz --approximate --motif CAG
  repetend copies array.fa --approximate --min-period 100 --trim -f fasta
  repetend copies assembly.fa --units alpha.fa -f fasta`;

export function addCopies(program: Command): void {
  const command = program.command("copies").description("one row per copy of each repeat, or the copies as FASTA");
  addTableOptions(addScanOptions(command, { takesText: true }), CHOICES);
  // These are still parsed, so that the error can say why they are refused.
  for (const option of command.options) if (option.long === "--merge" || option.long === "--by") option.hideHelp();
  command.addHelpText("after", EXAMPLES).action(async (files: string[], options: TableOptions) => {
    if (options.merge !== undefined)
      throw new UsageError("copies cannot go with --merge: a merged row has no one alignment to cut");
    if (options.by) throw new UsageError("copies is for sequences, so it cannot go with --by");
    const rows = rowOptionsOf(options, CHOICES, DEFAULT_COPY_COLUMNS);
    await runTable(files, { ...options, alignsToUnits: true }, writtenBy(options, CHOICES), rows, copiesListing(rows));
  });
}
