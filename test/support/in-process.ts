// The commands, without the cost of a process for each call.
import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { Command } from "commander";
import { vi } from "vitest";
import { addCopies } from "../../src/cli/commands/copies.js";
import { addFamilies } from "../../src/cli/commands/families.js";
import { addFind } from "../../src/cli/commands/find.js";
import { addFold } from "../../src/cli/commands/fold.js";
import { addMask } from "../../src/cli/commands/mask.js";
import { addReport } from "../../src/cli/commands/report.js";
import { addSummary } from "../../src/cli/commands/summary.js";
import { runTrf } from "../../src/cli/commands/trf.js";
import { failureOf } from "../../src/cli/runtime/failure.js";

const written = [];
const { readFileSync, writeSync } = fs;
vi.spyOn(fs, "writeSync").mockImplementation((descriptor, bytes, ...rest) => {
  if (descriptor !== 1) return writeSync(descriptor, bytes, ...rest);
  written.push(Buffer.from(bytes));
  return bytes.length;
});
// Only the build has the report's script and style.
vi.spyOn(fs, "readFileSync").mockImplementation((path, options) =>
  /report-page/.test(path) ? "" : readFileSync(path, options),
);
syncBuiltinESMExports();

/** Throws whatever the command would crash on. */
export async function command(...args: string[]) {
  const program = new Command().enablePositionalOptions().exitOverride();
  for (const add of [addFind, addCopies, addFamilies, addSummary, addMask, addFold, addReport]) add(program);
  let [status, stderr] = [0, ""];
  const spy = vi.spyOn(process.stderr, "write").mockImplementation((text) => {
    stderr += text;
    return true;
  });
  try {
    await (args[0] === "trf" ? runTrf(args.slice(1)) : program.parseAsync([...args, "-q"], { from: "user" }));
  } catch (error) {
    const failure = error.code?.startsWith("commander.") ? { status: 2 } : failureOf(error);
    status = failure.status;
    if (failure.message) stderr += `repetend: ${failure.message}\n`;
  } finally {
    spy.mockRestore();
  }
  return { status, stdout: Buffer.concat(written.splice(0)).toString(), stderr };
}

/** The name and start of each run of 30 or more. */
export async function longRuns(...args: string[]) {
  const { status, stdout, stderr } = await command(...args, "--min-length", "30", "--columns", "name,start");
  if (status !== 0) throw new Error(stderr);
  return stdout.replaceAll("\t", " ").split("\n").slice(1, -1);
}
