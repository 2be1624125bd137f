const ZERO = 0x30;
export const MAX_DIGITS = 10;

/** Of a whole number below 2³². Returns where its digits end. */
export function writeDigits(bytes: Uint8Array, at: number, value: number): number {
  let end = at + 1;
  for (let power = 10; power <= value; power *= 10) end++;
  for (let digit = end - 1; digit >= at; digit--) {
    const tens = (value / 10) >>> 0;
    bytes[digit] = ZERO + value - 10 * tens;
    value = tens;
  }
  return end;
}
