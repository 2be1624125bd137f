/** A queue of pairs of numbers, in one array that is used again. */
export class Pairs {
  #values = new Float64Array(2 ** 10);
  #front = 0;
  #end = 0;

  get length(): number {
    return (this.#end - this.#front) / 2;
  }

  first(pair: number): number {
    return this.#values[this.#front + 2 * pair];
  }

  second(pair: number): number {
    return this.#values[this.#front + 2 * pair + 1];
  }

  push(first: number, second: number): void {
    if (this.#end === this.#values.length) this.#makeRoom();
    this.#values[this.#end++] = first;
    this.#values[this.#end++] = second;
  }

  raiseLastSecond(least: number): void {
    this.#values[this.#end - 1] = Math.max(least, this.#values[this.#end - 1]);
  }

  /** How many pairs at the front pass. */
  count(passes: (first: number, second: number) => boolean): number {
    let at = this.#front;
    while (at < this.#end && passes(this.#values[at], this.#values[at + 1])) at += 2;
    return (at - this.#front) / 2;
  }

  /** The numbers of so many pairs at the front, valid until the next `push`. */
  front(pairs: number): Float64Array {
    return this.#values.subarray(this.#front, this.#front + 2 * pairs);
  }

  drop(pairs: number): void {
    this.#front += 2 * pairs;
  }

  #makeRoom(): void {
    const kept = this.front(this.length);
    if (2 * kept.length > this.#values.length) this.#values = new Float64Array(2 * this.#values.length);
    this.#values.set(kept);
    this.#front = 0;
    this.#end = kept.length;
  }
}
