// Whether a record's name has been seen before, in bounded memory: 64 bits for each of the first names.

const MAX_NAMES = 2 ** 18;

export class SeenNames {
  /** Pairs of hashes, with open addressing. The first of a pair is odd. */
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
    const place = this.#placeOf(high, low);
    if (this.#table[place] !== 0 || (high === this.#lastHigh && low === this.#lastLow)) return true;
    this.#lastHigh = high;
    this.#lastLow = low;
    if (this.#size === MAX_NAMES) return false;
    this.#put(place, high, low);
    if (4 * ++this.#size > this.#table.length) this.#grow();
    return false;
  }

  #placeOf(high: number, low: number): number {
    const table = this.#table;
    const wrap = table.length - 2;
    let place = low & wrap;
    while (table[place] !== 0 && (table[place] !== high || table[place + 1] !== low)) place = (place + 2) & wrap;
    return place;
  }

  #put(place: number, high: number, low: number): void {
    this.#table[place] = high;
    this.#table[place + 1] = low;
  }

  #grow(): void {
    const old = this.#table;
    this.#table = new Int32Array(2 * old.length);
    for (let at = 0; at < old.length; at += 2) {
      if (old[at] !== 0) this.#put(this.#placeOf(old[at], old[at + 1]), old[at], old[at + 1]);
    }
  }
}
