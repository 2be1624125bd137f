import { type Command, Option } from "commander";
import { UsageError } from "../../bytes/errors.js";
import { FAMILY_OPTIONS, SATELLITE_PERIOD } from "../../options/families.js";
import { FAMILY_FORMATS } from "../../outputs/families/formats.js";
import { FamilySink, noteOnLeftOut } from "../../outputs/families/sink.js";
import { addOptions, addScanOptions, type CommandOptions } from "../options.js";
import { runScan } from "../run-scan.js";

const FORMAT_NAMES = Object.keys(FAMILY_FORMATS);
const HIDDEN = ["--approximate", "--units", "--merge"];
const EXAMPLES = `
It implies --approximate.

Examples:
  repetend families assembly.fa.gz
  repetend families reads.fq.gz --sensitive -f fasta -o units.fa
  repetend assembly.fa.gz --units units.fa -f bed -o satellites.bed`;

interface FamilyOptions extends CommandOptions {
  format: string;
  minBases?: number;
}

export function addFamilies(program: Command): void {
  const command = program.command("families").description("the satellite families, with their share and consensus");
  addScanOptions(command, { takesText: false }).addOption(
    new Option("-f, --format <name>", "fasta has the units, for --units").choices(FORMAT_NAMES).default("tsv"),
  );
  for (const option of command.options) if (HIDDEN.includes(option.long ?? "")) option.hideHelp();
  const period = command.options.find(({ long }) => long === "--max-period") as Option;
  period.description = `the longest unit that is searched for (default: ${SATELLITE_PERIOD})`;
  addOptions(command, FAMILY_OPTIONS)
    .addHelpText("after", EXAMPLES)
    .action((files: string[], given: FamilyOptions) => {
      const { format, minBases, maxPeriod = SATELLITE_PERIOD } = given;
      if (given.units) throw new UsageError("families finds its own units, so it cannot go with --units");
      if (given.merge !== undefined)
        throw new UsageError("families cannot go with --merge: each base counts for the family of its best row");
      const options = { ...given, approximate: true, maxPeriod };
      return runScan(files, options, { format, choices: FORMAT_NAMES }, async ({ run, outlet, warn }) => {
        const sink = new FamilySink({ minBases });
        await run(sink);
        const { families, leftOut } = sink.finish();
        outlet.out.text(FAMILY_FORMATS[format](families));
        outlet.out.flush();
        const note = noteOnLeftOut(leftOut);
        if (note) warn(note);
      });
    });
}
