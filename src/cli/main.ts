// The command, and its exit statuses.
import { existsSync } from "node:fs";
import { Command, CommanderError, type Help } from "commander";
import { UsageError } from "../bytes/errors.js";
import { nearest } from "../filters/nearest.js";
import { VERSION } from "../version.js";
import { addCopies } from "./commands/copies.js";
import { addFamilies } from "./commands/families.js";
import { addFind, FIND_EXAMPLES } from "./commands/find.js";
import { addFold } from "./commands/fold.js";
import { addMask } from "./commands/mask.js";
import { addReport } from "./commands/report.js";
import { addSummary } from "./commands/summary.js";
import { runTrf } from "./commands/trf.js";
import { TRF_HELP } from "./commands/trf-arguments.js";
import { BAD_USAGE } from "./runtime/failure.js";
import { print, say } from "./runtime/messages.js";
import { runProgram } from "./runtime/run-program.js";
import { checkForTrf } from "./slips.js";

const HELP_COLUMNS = 80;

const program = new Command("repetend")
  .description(
    "Find the tandem repeats of a genome or a text: every exact one (a run), or in DNA also those with mutations.",
  )
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    writeOut: print,
    getOutHelpWidth: () => HELP_COLUMNS,
    outputError: (message) =>
      say(
        message
          .replace(/^error: /, "")
          .trim()
          .replace("\n(", " ("),
      ),
  });

const find = addFind(program);
addCopies(program);
addFamilies(program);
addSummary(program);
addMask(program);
addFold(program);
addReport(program);
// Listed for the help alone: it reads its own arguments.
program
  .command("trf")
  .description("stand in for TRF, with its arguments and files")
  .configureHelp({ formatHelp: () => TRF_HELP });
// Help that is asked of the program is mostly wanted for its default command.
program.configureHelp({ formatHelp: (_, help) => programHelp(help) });

function programHelp(help: Help): string {
  const listed = program.commands.map((command) =>
    help.formatItem(command.name(), "families".length, command.description(), help),
  );
  const [_usage, _description, ...sections] = find.helpInformation().trimEnd().split("\n\n");
  const version = help.formatItem("-V, --version", help.padWidth(find, help), "print the version", help);
  const blocks = [
    "Usage: repetend [command] [options] [file...]",
    help.boxWrap(program.description(), HELP_COLUMNS),
    `Commands, each with its own --help:\n${listed.join("\n")}`,
    ...sections,
  ];
  return `${blocks.join("\n\n")}\n${version}\n${FIND_EXAMPLES}\n`;
}

/** A first word that is no command would be taken for a file. */
async function checkSpelling(word = ""): Promise<void> {
  const commands = program.commands.map((command) => command.name());
  if (!/^[a-z]+$/i.test(word) || commands.includes(word) || existsSync(word)) return;
  const command = await nearest(word, commands);
  if (command) throw new UsageError(`"${word}" is no command and no file; did you mean ${command}?`);
}

async function runParsed(): Promise<void> {
  await checkSpelling(first);
  checkForTrf(process.argv.slice(2));
  try {
    await program.parseAsync();
  } catch (error) {
    if (!(error instanceof CommanderError)) throw error;
    process.exitCode = error.exitCode === 0 ? 0 : BAD_USAGE;
  }
}

const [, , first, ...rest] = process.argv;
runProgram(() => (first === "trf" ? runTrf(rest) : runParsed()));
