export { lyndonArray, lyndonFactorization, nextSmallerSuffixes } from "../runs/lyndon.js";
export { countRuns, findRuns, runBatches, squares } from "../runs/runs.js";
export type { Ordering, Run, RunOptions, Runs, Sequence, Square } from "../runs/types.js";
