// Stretches that do not overlap, and what is free of them. No step takes time in the length of a stretch.

export class TakenStretches {
  readonly #starts = new PositionSet();
  readonly #ends = new PositionSet();
  #origin = 0;

  /** All stretches will lie between these. */
  clear(from: number, to: number): void {
    this.#origin = from;
    this.#starts.clear(to - from);
    this.#ends.clear(to - from);
  }

  add(start: number, end: number): void {
    this.#starts.add(start - this.#origin);
    this.#ends.add(end - this.#origin);
  }

  /** `visit` may add stretches inside the one that it is given. */
  visitFree(from: number, to: number, visit: (from: number, to: number) => void): void {
    const origin = this.#origin;
    for (let at = from; at < to; ) {
      const start = origin + this.#starts.firstFrom(at - origin);
      const end = origin + this.#ends.firstFrom(at + 1 - origin);
      if (start > at && (start < end || end === Infinity)) visit(at, Math.min(start, to));
      at = end;
    }
  }
}

/** Bits, and above each level one with a bit for each of its words that is not zero. */
class PositionSet {
  readonly #levels: Int32Array[] = [];
  readonly #sizes: number[] = [];
  #height = 0;

  clear(greatest: number): void {
    this.#height = 0;
    do {
      greatest >>>= 5;
      const level = this.#height++;
      this.#sizes[level] = greatest + 1;
      const words = this.#levels[level];
      if (!words || words.length <= greatest) this.#levels[level] = new Int32Array(2 * greatest + 1);
      else for (let word = 0; word <= greatest; word++) words[word] = 0;
    } while (greatest > 0);
  }

  add(position: number): void {
    for (let level = 0; level < this.#height; level++, position >>>= 5)
      this.#levels[level][position >>> 5] |= 1 << (position & 31);
  }

  /** Infinity if there is none. */
  firstFrom(position: number, level = 0): number {
    let word = position >>> 5;
    if (level === this.#height || word >= this.#sizes[level]) return Infinity;
    let bits = this.#levels[level][word] & (-1 << (position & 31));
    if (bits === 0) {
      word = this.firstFrom(word + 1, level + 1);
      if (word === Infinity) return word;
      bits = this.#levels[level][word];
    }
    return 32 * word + 31 - Math.clz32(bits & -bits);
  }
}
