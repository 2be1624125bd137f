import type { Command } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { Mask } from "../../outputs/mask/mask.js";
import { addScanOptions, type CommandOptions, hasFilter } from "../options.js";
import { runScan } from "../run-scan.js";

export function addMask(program: Command): void {
  addScanOptions(program.command("mask").description("FASTA with the repeats masked"), { takesText: false })
    .option("--hard", "write N, or X in protein, instead of lower case")
    .option("--reset-case", "write in upper case all that is not masked")
    .addHelpText("after", "\nExample:\n  repetend mask genome.fa --min-length 20 -o masked.fa")
    .action(async (files: string[], options: CommandOptions & { hard?: boolean; resetCase?: boolean }) => {
      if (!hasFilter(options)) {
        throw new UsageError(
          "mask needs a filter, since chance repeats cover half of any genome; try --min-length 20, or --approximate",
        );
      }
      await runScan(files, options, { format: "fasta" }, ({ run, outlet, warn, hasSeveralFiles }) =>
        run(new Mask(outlet, { ...options, hasSeveralFiles, warn })),
      );
    });
}
