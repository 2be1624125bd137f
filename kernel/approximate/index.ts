// The hot loops of the approximate finder. src/approximate/loops/loops.ts says what each does, and
// src/approximate/loops/plain.ts does the same a byte at a time.
export { countWeak, foldBases, layUnit, skipBases } from "./bases";
export { findDistances } from "./distances";
export { draft } from "./draft";
export { clearEdits, endCigar, takeEdits } from "./edits";
export { extend, setScores } from "./extend";
export { rememberWords } from "./far-seeds";
export { bestGap } from "./gaps";
export { findSeeds } from "./seeds";
export { walk } from "./walk";
