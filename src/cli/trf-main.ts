#!/usr/bin/env node
import { runTrf } from "./commands/trf.js";
// `repetend-trf`, which a pipeline's path to TRF can point at.
import { runProgram } from "./runtime/run-program.js";

// A work thread is started as `repetend` with these arguments.
process.argv.splice(2, 0, "trf");
await runProgram(() => runTrf(process.argv.slice(3)));
