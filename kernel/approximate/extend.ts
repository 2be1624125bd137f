// A row of the band is one vector of bytes, in which the best cell is near `level` whatever the score is.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  FILLED_ROWS,
  LANES,
  LAP_PADDING,
  MIDDLE,
  UNIT,
} from "./layout";

const LAP_START: u32 = UNIT + LAP_PADDING;

let match: i32 = 0;
let mismatch: i32 = 0;
let gap: i32 = 0;

export function setScores(newMatch: i32, newMismatch: i32, newGap: i32): void {
  match = newMatch;
  mismatch = newMismatch;
  gap = newGap;
}

// @inline
function greatestInEveryLane(cells: v128): v128 {
  cells = i8x16.max_u(cells, v128.shuffle<u32>(cells, cells, 2, 3, 0, 1));
  cells = i8x16.max_u(cells, v128.shuffle<u32>(cells, cells, 1, 0, 3, 2));
  cells = i8x16.max_u(cells, v128.shuffle<u16>(cells, cells, 1, 0, 3, 2, 5, 4, 7, 6));
  return i8x16.max_u(cells, i8x16.swizzle(cells, i8x16(1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14)));
}

/** Of the lanes in a mask, the one nearest to the middle, counted from there. Of two the higher. */
// @inline
function nearestLane(lanes: i32): i32 {
  const above = ctz(lanes >> MIDDLE);
  const below = 1 + clz(lanes << (32 - MIDDLE));
  return above <= below ? above : -below;
}

/** Each cell may also be reached from one on its left, by deleting up to seven bases of the unit. */
// @inline
function withDeletions(cells: v128, oneGap: v128, twoGaps: v128, fourGaps: v128): v128 {
  const none = i8x16.splat(0);
  const by1 = i8x16.shuffle(none, cells, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
  cells = i8x16.max_u(cells, i8x16.sub_sat_u(by1, oneGap));
  const by2 = i8x16.shuffle(none, cells, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
  cells = i8x16.max_u(cells, i8x16.sub_sat_u(by2, twoGaps));
  const by4 = i8x16.shuffle(none, cells, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
  return i8x16.max_u(cells, i8x16.sub_sat_u(by4, fourGaps));
}

export function extend(text: u32, unit: u32, lap: u32, step: i32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const order = step > 0 ? lanes : i8x16.sub(i8x16.splat(<i8>(LANES - 1)), lanes);
  const toBand = step > 0 ? MIDDLE : LANES - 1 - MIDDLE;
  const gain = i8x16.splat(<i8>(match + mismatch));
  const loss = i8x16.splat(<i8>mismatch);
  const oneGap = i8x16.splat(<i8>gap);
  const twoGaps = i8x16.add(oneGap, oneGap);
  const fourGaps = i8x16.add(twoGaps, twoGaps);
  const level = 255 - BLOCK_ROWS * match - mismatch;
  const atLevel = i8x16.splat(<i8>level);

  let cells = withDeletions(v128.and(atLevel, i8x16.eq(lanes, i8x16.splat(<i8>MIDDLE))), oneGap, twoGaps, fourGaps);
  let score = 0;
  let best = 0;
  let bestBlock: u32 = 0;
  let bestCell = 0;
  let drift = 0;
  let rows = 0;
  for (let block: u32 = CELLS; rows < maxRows; block += BLOCK_BYTES) {
    v128.store(block, cells);
    store<i32>(block, drift, BLOCK_DRIFT);
    const blockRows = min(BLOCK_ROWS, maxRows - rows);
    let peaks = i8x16.splat(0);
    for (let row = block, last = block + blockRows * LANES; row < last; row += LANES) {
      const matches = i8x16.eq(v128.load8_splat(text), i8x16.swizzle(v128.load(unit - toBand), order));
      const aligned = i8x16.sub_sat_u(i8x16.add(cells, v128.and(matches, gain)), loss);
      const above = i8x16.shuffle(cells, i8x16.splat(0), 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
      cells = withDeletions(i8x16.max_u(aligned, i8x16.sub_sat_u(above, oneGap)), oneGap, twoGaps, fourGaps);
      v128.store(row, cells, LANES);
      peaks = i8x16.max_u(peaks, cells);
      text += step;
      unit += step;
    }
    rows += blockRows;

    const peak = <i32>i8x16.extract_lane_u(greatestInEveryLane(peaks), 0);
    if (score + peak - level > best) {
      best = score + peak - level;
      bestBlock = block;
      bestCell = peak;
    }
    const top = greatestInEveryLane(cells);
    score += <i32>i8x16.extract_lane_u(top, 0) - level;
    if (best - score > min(max(best, leastDrop), mostDrop)) break;

    const topLanes = i8x16.bitmask(i8x16.eq(cells, top));
    cells = i8x16.sub_sat_u(atLevel, i8x16.sub(top, cells));
    if (!(topLanes & (1 << MIDDLE))) {
      const move = nearestLane(topLanes);
      cells = i8x16.swizzle(cells, i8x16.add(lanes, i8x16.splat(<i8>move)));
      drift += move;
      unit += move * step;
    }
    if (lap > 0) unit += unit < LAP_START ? lap : unit >= LAP_START + lap ? -lap : 0;
  }
  store<i32>(FILLED_ROWS, rows);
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
