// A row of the band is one vector of bytes, in which the best cell is near `level` whatever the score is.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  FILLED_ROWS,
  FIRST_ROW,
  GAINS,
  GAP_COST,
  GAPS,
  LANE_NUMBERS,
  LANES,
  LAP_PADDING,
  LAST_SCORE,
  LEVELS,
  MATCH_SCORE,
  MAX_DELETED,
  MIDDLE,
  MISMATCH_COST,
  MISMATCH_COSTS,
  REVERSED,
  UNIT,
} from "./layout";

const LAP_START: u32 = UNIT + LAP_PADDING;

export function setScores(match: i32, mismatch: i32, gap: i32): void {
  const level = 255 - BLOCK_ROWS * match - mismatch;
  store<i32>(MATCH_SCORE, match);
  store<i32>(MISMATCH_COST, mismatch);
  store<i32>(GAP_COST, gap);
  v128.store(GAINS, i8x16.splat(<i8>(match + mismatch)));
  v128.store(GAPS, i8x16.splat(<i8>gap));
  v128.store(LEVELS, i8x16.splat(<i8>level));
  v128.store(FIRST_ROW, i8x16.splat(0));
  v128.store(MISMATCH_COSTS, i8x16.splat(<i8>mismatch));
  v128.store(LANE_NUMBERS, i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15));
  v128.store(REVERSED, i8x16(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0));
  for (let deleted = 0; deleted <= MAX_DELETED; deleted++)
    store<u8>(FIRST_ROW + MIDDLE + deleted, level - deleted * gap);
}

// @inline
function greatestOfFour(a: v128, b: v128, c: v128, d: v128): v128 {
  return i8x16.max_u(i8x16.max_u(a, b), i8x16.max_u(c, d));
}

/** Of two rows at once: the greatest cell of the first in the lowest byte, and of the second in the ninth. */
// @inline
function greatestCells(first: v128, second: v128): v128 {
  let cells = i8x16.max_u(v128.shuffle<u64>(first, second, 0, 2), v128.shuffle<u64>(first, second, 1, 3));
  cells = i8x16.max_u(cells, i64x2.shr_u(cells, 32));
  cells = i8x16.max_u(cells, i64x2.shr_u(cells, 16));
  return i8x16.max_u(cells, i64x2.shr_u(cells, 8));
}

/** Of the lanes in a mask, the one nearest to the middle, counted from there. Of two the higher. */
// @inline
function nearestLane(lanes: i32): i32 {
  const above = ctz(lanes >> MIDDLE);
  const below = 1 + clz(lanes << (32 - MIDDLE));
  return above <= below ? above : -below;
}

/** Which lanes of the band match the text in a block's row. `text` and `unit` are the lowest addresses of the block's. */
// @inline
function matchesIn(row: u32, text: u32, unit: u32, step: i32): v128 {
  if (step > 0) return i8x16.eq(v128.load8_splat(text + row), v128.load(unit + row));
  const back = BLOCK_ROWS - 1 - row;
  return i8x16.eq(v128.load8_splat(text + back), i8x16.swizzle(v128.load(unit + back), v128.load(REVERSED)));
}

/** Fills a block's row from the one before. The MAX_DELETED deletions are taken as 0 or 1, and then 0, 2 or 4 more. */
// @inline
function fill(block: u32, row: u32, cells: v128, matches: v128, gain: v128, mismatch: v128, gap: v128): v128 {
  const none = i8x16.splat(0);
  const twoGaps = i8x16.add(gap, gap);
  const above = i8x16.shuffle(cells, none, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
  const by0 = i8x16.add(cells, v128.and(matches, gain));
  const by1 = i8x16.shuffle(none, by0, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  const near = better(by0, mismatch, by1, i8x16.add(mismatch, gap));
  const by2 = i8x16.shuffle(none, near, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
  const by4 = i8x16.shuffle(none, near, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
  const far = better(by2, twoGaps, by4, i8x16.add(twoGaps, twoGaps));
  cells = i8x16.max_u(i8x16.max_u(near, i8x16.sub_sat_u(above, gap)), far);
  v128.store(block + (1 + row) * LANES, cells);
  return cells;
}

// @inline
function better(a: v128, lossOfA: v128, b: v128, lossOfB: v128): v128 {
  return i8x16.max_u(i8x16.sub_sat_u(a, lossOfA), i8x16.sub_sat_u(b, lossOfB));
}

/** Each direction has its own copy of the loop, in which all offsets are constants. */
export function extend(text: u32, unit: u32, lap: u32, step: i32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  return step > 0
    ? extendRight(text, unit, lap, maxRows, leastDrop, mostDrop)
    : extendLeft(text, unit, lap, maxRows, leastDrop, mostDrop);
}

function extendRight(text: u32, unit: u32, lap: u32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  return extendBy(text, unit, lap, 1, maxRows, leastDrop, mostDrop);
}

function extendLeft(text: u32, unit: u32, lap: u32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  return extendBy(text, unit, lap, -1, maxRows, leastDrop, mostDrop);
}

// @inline
function extendBy(text: u32, unit: u32, lap: u32, step: i32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  const gain = v128.load(GAINS);
  const mismatch = v128.load(MISMATCH_COSTS);
  const gap = v128.load(GAPS);
  const level = <i32>load<u8>(LEVELS);

  let cells = v128.load(FIRST_ROW);
  let score = 0;
  let best = 0;
  let bestBlock: u32 = 0;
  let bestCell = 0;
  let drift = 0;
  let rows = 0;
  for (let block: u32 = CELLS; rows < maxRows; block += BLOCK_BYTES) {
    v128.store(block, cells);
    store<i32>(block, drift, BLOCK_DRIFT);
    const bases = step > 0 ? text : text - (BLOCK_ROWS - 1);
    const band = step > 0 ? unit - MIDDLE : unit - (LANES - 1 - MIDDLE) - (BLOCK_ROWS - 1);
    let peaks = i8x16.splat(0);
    if (maxRows - rows >= BLOCK_ROWS) {
      // Written out, since a loop's own instructions would be a third of all.
      const row0 = fill(block, 0, cells, matchesIn(0, bases, band, step), gain, mismatch, gap);
      const row1 = fill(block, 1, row0, matchesIn(1, bases, band, step), gain, mismatch, gap);
      const row2 = fill(block, 2, row1, matchesIn(2, bases, band, step), gain, mismatch, gap);
      const row3 = fill(block, 3, row2, matchesIn(3, bases, band, step), gain, mismatch, gap);
      const row4 = fill(block, 4, row3, matchesIn(4, bases, band, step), gain, mismatch, gap);
      const row5 = fill(block, 5, row4, matchesIn(5, bases, band, step), gain, mismatch, gap);
      const row6 = fill(block, 6, row5, matchesIn(6, bases, band, step), gain, mismatch, gap);
      cells = fill(block, 7, row6, matchesIn(7, bases, band, step), gain, mismatch, gap);
      peaks = i8x16.max_u(greatestOfFour(row0, row1, row2, row3), greatestOfFour(row4, row5, row6, cells));
      rows += BLOCK_ROWS;
    } else {
      for (let row = 0; rows < maxRows; row++, rows++) {
        cells = fill(block, row, cells, matchesIn(row, bases, band, step), gain, mismatch, gap);
        peaks = i8x16.max_u(peaks, cells);
      }
    }
    text += BLOCK_ROWS * step;
    unit += BLOCK_ROWS * step;

    const greatest = greatestCells(cells, peaks);
    const peak = <i32>i8x16.extract_lane_u(greatest, 8);
    const isBest = score + peak - level > best;
    bestBlock = select(block, bestBlock, isBest);
    bestCell = select(peak, bestCell, isBest);
    best = max(best, score + peak - level);
    const top = i8x16.swizzle(greatest, i8x16.splat(0));
    score += <i32>i8x16.extract_lane_u(greatest, 0) - level;
    if (best - score > min(max(best, leastDrop), mostDrop)) break;

    const topLanes = i8x16.bitmask(i8x16.eq(cells, top));
    cells = i8x16.sub_sat_u(v128.load(LEVELS), i8x16.sub(top, cells));
    if (!(topLanes & (1 << MIDDLE))) {
      const move = nearestLane(topLanes);
      cells = i8x16.swizzle(cells, i8x16.add(v128.load(LANE_NUMBERS), i8x16.splat(<i8>move)));
      drift += move;
      unit += move * step;
    }
    if (lap > 0) unit += unit < LAP_START ? lap : unit >= LAP_START + lap ? -lap : 0;
  }
  store<i32>(FILLED_ROWS, rows);
  store<i32>(LAST_SCORE, score);
  locate(bestBlock, bestCell);
  return best;
}

/** Notes the first cell of a block that has this value, or without a block the origin. */
// @inline
function locate(block: u32, value: i32): void {
  let rows = 0;
  let columns = 0;
  if (block > 0) {
    let lanes = 0;
    for (; !lanes; rows++)
      lanes = i8x16.bitmask(i8x16.eq(v128.load(block + rows * LANES, LANES), i8x16.splat(<i8>value)));
    rows += ((block - CELLS) / BLOCK_BYTES) * BLOCK_ROWS;
    columns = rows + load<i32>(block, BLOCK_DRIFT) + nearestLane(lanes);
  }
  store<i32>(BEST_ROWS, rows);
  store<i32>(BEST_COLUMNS, columns);
}
