// Whether a record's name has been seen before, in bounded memory: 64 bits for each of the first names.
import { doubled } from "../pair-table.js";

const MAX_NAMES = 2 ** 18;

export class SeenNames {
  /** Pairs of hashes, with open addressing. The second of a pair is odd. */
  #table = new Int32Array(2 ** 10);
  #size = 0;
  #lastHigh = 0;
  #lastLow = 0;

  /** Remembers the name while there is room, and always until the next. */
  isRepeated(names: Uint8Array, from: number, to: number): boolean {
    let [high, low] = [0x811c9dc5 | 0, 0];
    for (let at = from; at < to; at++) {
      high = Math.imul(high ^ names[at], 0x01000193);
      low = Math.imul(low + names[at] + 1, 0x9e3779b1);
      low ^= low >>> 15;
    }
    high |= 1;
    const table = this.#table;
    const wrap = table.length - 2;
    let place = low & wrap;
    while (table[place + 1] !== 0 && (table[place] !== low || table[place + 1] !== high)) place = (place + 2) & wrap;
    if (table[place + 1] !== 0 || (high === this.#lastHigh && low === this.#lastLow)) return true;
    this.#lastHigh = high;
    this.#lastLow = low;
    if (this.#size === MAX_NAMES) return false;
    table[place] = low;
    table[place + 1] = high;
    if (4 * ++this.#size > table.length) this.#table = doubled(table);
    return false;
  }
}
