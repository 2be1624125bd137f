import type { Command } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { Mask } from "../../outputs/mask/mask.js";
import { addScanOptions, type CommandOptions, hasFilter } from "../options.js";
import { runScan } from "../run-scan.js";

const CHANCE = "chance repeats cover half of any genome; try --min-length 20, or --approximate";

/** Whether the filters leave in two equal letters, without a length or a motif that asks for them. */
const keepsShortest = ({ approximate, motifs, minLength, minCopies, minPeriod = 1 }: CommandOptions): boolean =>
  !approximate && !motifs && minLength === undefined && minCopies === undefined && minPeriod === 1;

export function addMask(program: Command): void {
  addScanOptions(program.command("mask").description("FASTA with the repeats masked"), { takesText: false })
    .option("--hard", "write N, or X in protein, instead of lower case")
    .option("--reset-case", "write in upper case all that is not masked")
    .addHelpText("after", "\nExample:\n  repetend mask genome.fa --min-length 20 -o masked.fa")
    .action(async (files: string[], options: CommandOptions & { hard?: boolean; resetCase?: boolean }) => {
      if (!hasFilter(options)) throw new UsageError(`mask needs a filter, since ${CHANCE}`);
      await runScan(files, options, { format: "fasta" }, ({ run, outlet, warn, hasSeveralFiles }) => {
        if (keepsShortest(options)) warn(`runs as short as AA are masked, and ${CHANCE}`);
        return run(new Mask(outlet, { ...options, hasSeveralFiles, warn }));
      });
    });
}
