// Running totals, added to outside the inner loops. No shortcut shows in the runs, so tests look here.

@unmanaged
class Tally {
  samplesChained: f64;
  samplesThinned: f64;
  bytesJumped: f64;
  bytesReplayed: f64;
  bytesByBreaks: f64;
  /** Steps that each pair eight breaks with eight others. */
  pairings: f64;
  mediumCandidates: f64;
  /** Medium and long ones. */
  runsFiled: f64;
}

export const TALLY = <u32>memory.data(<i32>offsetof<Tally>(), 8);

// @inline
export function tally(): Tally {
  return changetype<Tally>(TALLY);
}
