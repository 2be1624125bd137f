import {
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  DELETED,
  EDIT_COUNT,
  EDIT_ROWS,
  EDITS,
  GAP_COST,
  INSERTED,
  KINDS,
  LANES,
  LETTERS,
  MATCH_SCORE,
  MIDDLE,
  MISMATCH_COST,
  OUT_OF_BAND,
  SKIPPED_COLUMNS,
  SKIPPED_ROWS,
  UNIT,
} from "./layout";

// @inline
function turnedBack(column: i32, count: i32, lap: i32): i32 {
  return column - count + (column < count ? lap : 0);
}

/** How many of the sixteen bases before `textEnd` match, counted back from it, if the last stands under `column`. */
// @inline
function matchesBefore(textEnd: u32, column: i32, lap: i32): i32 {
  const unitEnd = column + 1 + (column < LANES ? lap : 0);
  const differing = i8x16.bitmask(i8x16.ne(v128.load(textEnd - LANES), v128.load(unitEnd - LANES, UNIT)));
  return clz((differing << LANES) | (1 << (LANES - 1)));
}

export function walk(text: u32, phase: i32, period: i32, lap: i32, row: i32, column: i32, mayTrim: bool): i32 {
  const match = load<i32>(MATCH_SCORE);
  const mismatch = load<i32>(MISMATCH_COST);
  const gap = load<i32>(GAP_COST);
  let count = 0;
  let score = 0;
  let kept = i32.MIN_VALUE;
  // The column that was just passed. It goes round the lap, so that sixteen steps turn it once at most.
  let last = (phase + column + period - 1) % period;
  while (true) {
    for (let matched = LANES; matched === LANES; ) {
      matched = min(matchesBefore(text + row, last, lap), min(row, column));
      row -= matched;
      column -= matched;
      score += matched * match;
      last = turnedBack(last, matched, lap);
    }
    const isAtOrigin = (row | column) === 0;
    if (mayTrim ? score > kept : isAtOrigin) {
      kept = score;
      store<i32>(EDIT_COUNT, count);
      store<i32>(SKIPPED_ROWS, row);
      store<i32>(SKIPPED_COLUMNS, column);
    }
    if (isAtOrigin) return kept;

    let takesBase = row > 0;
    let takesColumn = !takesBase;
    if (row > 0 && column > 0) {
      const block = CELLS + (<u32>(row - 1) / BLOCK_ROWS) * BLOCK_BYTES;
      const lane = column - row - load<i32>(block, BLOCK_DRIFT) + MIDDLE;
      if (<u32>lane < <u32>LANES) {
        const above = block + (<u32>(row - 1) % BLOCK_ROWS) * LANES + lane;
        const replacing = <i32>load<u8>(above) - mismatch;
        const inserting = lane + 1 < LANES ? <i32>load<u8>(above, 1) - gap : OUT_OF_BAND;
        const deleting = lane > 0 ? <i32>load<u8>(above, LANES - 1) - gap : OUT_OF_BAND;
        takesBase = max(replacing, inserting) >= deleting;
        takesColumn = !takesBase || replacing >= inserting;
      } else {
        takesBase = lane < 0;
        takesColumn = !takesBase;
      }
    }

    const letter = takesBase ? <i32>load<u8>(text + --row) & (LETTERS - 1) : DELETED;
    let edited = <u32>(takesColumn ? last : last + 1);
    if (edited >= <u32>period) edited %= period;
    store<i32>(count << 2, edited * KINDS + (takesColumn ? letter : INSERTED + letter), EDITS);
    store<i32>(count++ << 2, row, EDIT_ROWS);
    score -= takesBase && takesColumn ? mismatch : gap;
    last = turnedBack(last, <i32>takesColumn, lap);
    column -= <i32>takesColumn;
  }
}
