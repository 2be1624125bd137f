// A row of the band is one vector of bytes, in which the best cell is near `level` whatever the score is.
import {
  BEST_COLUMNS,
  BEST_ROWS,
  BLOCK_BYTES,
  BLOCK_DRIFT,
  BLOCK_ROWS,
  CELLS,
  FILLED_ROWS,
  GAP_COST,
  LANES,
  LAP_PADDING,
  LAST_SCORE,
  MATCH_SCORE,
  MAX_DELETED,
  MIDDLE,
  MISMATCH_COST,
  SCORE_VECTORS,
  UNIT,
} from "./layout";

const LAP_START: u32 = UNIT + LAP_PADDING;

/** Vectors of the scores. From memory V8 loads them once a call; from numbers it would build them once a block. */
const GAIN = SCORE_VECTORS;
const GAP = GAIN + LANES;
const LEVEL = GAP + LANES;
const FIRST_ROW = LEVEL + LANES;
/** A mismatch, and then with each further deleted base. */
const LOSSES = FIRST_ROW + LANES;

export function setScores(match: i32, mismatch: i32, gap: i32): void {
  const level = 255 - BLOCK_ROWS * match - mismatch;
  store<i32>(MATCH_SCORE, match);
  store<i32>(MISMATCH_COST, mismatch);
  store<i32>(GAP_COST, gap);
  v128.store(GAIN, i8x16.splat(<i8>(match + mismatch)));
  v128.store(GAP, i8x16.splat(<i8>gap));
  v128.store(LEVEL, i8x16.splat(<i8>level));
  v128.store(FIRST_ROW, i8x16.splat(0));
  for (let deleted = 0; deleted <= MAX_DELETED; deleted++) {
    store<u8>(FIRST_ROW + MIDDLE + deleted, level - deleted * gap);
    v128.store(LOSSES + deleted * LANES, i8x16.splat(<i8>(mismatch + deleted * gap)));
  }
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

// @inline
function better(a: v128, lossOfA: v128, b: v128, lossOfB: v128): v128 {
  return i8x16.max_u(i8x16.sub_sat_u(a, lossOfA), i8x16.sub_sat_u(b, lossOfB));
}

export function extend(text: u32, unit: u32, lap: u32, step: i32, maxRows: i32, leastDrop: i32, mostDrop: i32): i32 {
  const lanes = i8x16(0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
  const order = step > 0 ? lanes : i8x16.sub(i8x16.splat(<i8>(LANES - 1)), lanes);
  const toBand = step > 0 ? MIDDLE : LANES - 1 - MIDDLE;
  const none = i8x16.splat(0);
  const gain = v128.load(GAIN);
  const gap = v128.load(GAP);
  const loss0 = v128.load(LOSSES);
  const loss1 = v128.load(LOSSES + LANES);
  const loss2 = v128.load(LOSSES + 2 * LANES);
  const loss3 = v128.load(LOSSES + 3 * LANES);
  const loss4 = v128.load(LOSSES + 4 * LANES);
  const loss5 = v128.load(LOSSES + 5 * LANES);
  const level = <i32>load<u8>(LEVEL);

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
    const blockRows = min(BLOCK_ROWS, maxRows - rows);
    let peaks = none;
    for (let row = block, last = block + blockRows * LANES; row < last; row += LANES) {
      const matches = i8x16.eq(v128.load8_splat(text), i8x16.swizzle(v128.load(unit - toBand), order));
      // Each row waits for the last, so all ways into a cell are taken side by side: six steps deep.
      const above = i8x16.shuffle(cells, none, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16);
      const by0 = i8x16.add(cells, v128.and(matches, gain));
      const by1 = i8x16.shuffle(none, by0, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
      const by2 = i8x16.shuffle(none, by0, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
      const by3 = i8x16.shuffle(none, by0, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28);
      const by4 = i8x16.shuffle(none, by0, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27);
      const by5 = i8x16.shuffle(none, by0, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26);
      const near = i8x16.max_u(better(above, gap, by0, loss0), i8x16.sub_sat_u(by1, loss1));
      cells = i8x16.max_u(near, i8x16.max_u(better(by2, loss2, by3, loss3), better(by4, loss4, by5, loss5)));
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
    cells = i8x16.sub_sat_u(v128.load(LEVEL), i8x16.sub(top, cells));
    if (!(topLanes & (1 << MIDDLE))) {
      const move = nearestLane(topLanes);
      cells = i8x16.swizzle(cells, i8x16.add(lanes, i8x16.splat(<i8>move)));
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
