// Running totals, added to once a block at most. No shortcut shows in the runs, so tests look here.

@unmanaged
class Tally {
  samplesChained: f64;
  samplesThinned: f64;
  bytesJumped: f64;
  bytesReplayed: f64;
  bytesByBreaks: f64;
}

export const TALLY = <u32>memory.data(<i32>offsetof<Tally>(), 8);

// @inline
export function tally(): Tally {
  return changetype<Tally>(TALLY);
}
