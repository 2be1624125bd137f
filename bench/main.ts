// `npm run bench`. Every suite prints Markdown tables.
import { cpus } from "node:os";
import { Command, Option } from "commander";
import { approximateSuite, insideSuite, wholeGenomeSuite } from "./approximate.js";
import { callsSuite } from "./calls.js";
import { commandSuite, humanSuite } from "./command.js";
import { familiesSuite } from "./families.js";
import type { Settings } from "./inputs.js";
import { logsSuite } from "./logs.js";
import { outputsSuite } from "./outputs.js";
import { measureFile, paperSuite } from "./paper.js";
import { queriesSuite } from "./queries.js";
import { rivalsSuite } from "./rivals.js";
import { runsSuite } from "./runs.js";
import { steepSuite } from "./steep.js";
import { stepsSuite } from "./steps.js";
import { earlierSuite, measureIdle, memorySuite, serialSuite } from "./threads.js";
import { type TrfSettings, trfSuite } from "./trf.js";
import { type TruthSettings, truthSuite } from "./truth.js";

const SUITES: Record<string, (settings: Settings & TrfSettings & TruthSettings) => void> = {
  runs: runsSuite,
  steps: stepsSuite,
  steep: steepSuite,
  calls: callsSuite,
  paper: paperSuite,
  command: commandSuite,
  earlier: earlierSuite,
  serial: serialSuite,
  memory: memorySuite,
  human: humanSuite,
  rivals: rivalsSuite,
  truth: truthSuite,
  trf: trfSuite,
  approximate: approximateSuite,
  "whole-genome": wholeGenomeSuite,
  inside: insideSuite,
  families: familiesSuite,
  queries: queriesSuite,
  outputs: outputsSuite,
  logs: logsSuite,
};

const program = new Command("npm run bench --")
  .argument("[file...]", "files whose bytes are the text (default: generated ones)")
  .addOption(new Option("--suite <name>", "what to measure").choices(Object.keys(SUITES)).default("runs"))
  .option(
    "--peer <command>",
    "is given a path; prints its count of runs if it likes, and its best time in seconds last",
  )
  .option("--rival <[name=]command...>", "is given a FASTA file; prints BED, with the period fourth if it has one", [])
  .option("--scores <m,x,g>", "of the suite rivals", (text) => text.split(",").map(Number), [2, 7, 7])
  .option("--chart <file>", "draw the speeds of the runs suite as SVG")
  .addOption(new Option("--earlier <file>", "the dist/cli.js of the build to compare with").env("REPETEND_EARLIER"))
  .option("--megabases <n>", "of a generated chromosome", Number, 70)
  .option("--reads <n>", "of the suite trf", Number, 1e6)
  .option("--seed <n>", "of the suite truth", Number, 1)
  .option(
    "--chance-seconds <n>",
    "about the most that a finder of the suite truth spends on each random DNA",
    Number,
    5,
  )
  .option("--no-trf", "leave TRF out of the suite truth")
  .addOption(new Option("--measure <file>").hideHelp())
  .addOption(new Option("--idle <file>").hideHelp())
  .parse();

const { suite, peer, chart, earlier, megabases, rival, scores, reads, seed, chanceSeconds, trf, measure, idle } =
  program.opts();
try {
  if (measure) measureFile(measure);
  else if (idle) await measureIdle(idle);
  else {
    process.chdir(process.env.INIT_CWD ?? ".");
    console.log(`${cpus()[0]?.model}, ${cpus().length} cores, Node ${process.version}`);
    SUITES[suite]({
      files: program.args,
      peer,
      chart,
      earlier,
      megabases,
      rivals: rival,
      scores,
      reads,
      seed,
      chanceSeconds,
      trf,
    });
  }
} catch (error) {
  program.error(`bench: ${(error as Error).message}`);
}
