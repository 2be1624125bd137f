/** A growing list of 32-bit integers, outside the JavaScript heap. */
export class IntList {
  length = 0;
  /** May be longer than the list, and is replaced as it grows. */
  values: Int32Array;

  /** Room that is never written costs nothing, so a generous capacity saves the copies of growing. */
  constructor(capacity = 256) {
    this.values = new Int32Array(Math.max(capacity, 1));
  }

  push(value: number): void {
    if (this.length === this.values.length) {
      const larger = new Int32Array(2 * this.length);
      larger.set(this.values);
      this.values = larger;
    }
    this.values[this.length++] = value;
  }

  toArray(): Int32Array {
    return this.values.subarray(0, this.length);
  }
}
