#!/usr/bin/env node
// The command, and its exit statuses.
import { Command, CommanderError } from "commander";
import { outliveHangupIfDetached } from "../io/interrupts.js";
import { VERSION } from "../version.js";
import { BAD_USAGE, failureOf } from "./failure.js";
import { addFind, FIND_EXAMPLES } from "./find.js";
import { addFold } from "./fold.js";
import { addMask } from "./mask.js";
import { say } from "./messages.js";
import { addReport } from "./report.js";
import { addSummary } from "./summary.js";

const program = new Command("repetend")
  .description("Find every run (maximal repetition, perfect tandem repeat) of a genome or a text, exactly.")
  .version(VERSION)
  .enablePositionalOptions()
  .exitOverride()
  .configureOutput({
    writeOut: (text) => process.stdout.on("error", () => {}).write(text),
    outputError: (message) =>
      say(
        message
          .replace(/^error: /, "")
          .trim()
          .replace("\n(", " ("),
      ),
  });

const find = addFind(program);
addSummary(program);
addMask(program);
addFold(program);
addReport(program);
// Help that is asked of the program is mostly wanted for its default command.
program.addHelpText("after", () => `\n${find.helpInformation()}${FIND_EXAMPLES}`);

function exitStatus(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
  const { status, message } = failureOf(error);
  if (message) say(message);
  return status;
}

outliveHangupIfDetached();
// A message that cannot be delivered is no reason to fail.
process.stderr.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  process.exitCode = exitStatus(error);
  // A read may still be waiting on standard input.
  if (!(error instanceof CommanderError)) process.stderr.write("", () => process.exit());
}
