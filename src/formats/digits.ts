// Decimal numbers, four digits to a store. Each function may write up to three bytes past its result.

/** Per number below 10,000, its four digits in memory order. */
const FOUR_DIGITS = new Uint32Array(10_000);
for (let value = 0; value < FOUR_DIGITS.length; value++) {
  FOUR_DIGITS[value] = value === 0 ? 0x30303030 : (FOUR_DIGITS[(value / 10) | 0] >>> 8) | ((0x30 + (value % 10)) << 24);
}

function putSmall(view: DataView, at: number, value: number): number {
  const digits = value < 10 ? 1 : value < 100 ? 2 : value < 1000 ? 3 : 4;
  view.setUint32(at, FOUR_DIGITS[value] >>> (32 - 8 * digits), true);
  return at + digits;
}

/** Writes a whole number below 2³², and returns where it ends. */
export function putNumber(view: DataView, at: number, value: number): number {
  if (value < 1e4) return putSmall(view, at, value);
  const high = ((value >>> 0) / 1e4) >>> 0;
  if (high < 1e4) at = putSmall(view, at, high);
  else {
    const top = (high / 1e4) >>> 0;
    at = putSmall(view, at, top) + 4;
    view.setUint32(at - 4, FOUR_DIGITS[high - top * 1e4], true);
  }
  view.setUint32(at, FOUR_DIGITS[value - high * 1e4], true);
  return at + 4;
}

/** Writes a point and two decimals of a fraction below one, cut and not rounded. */
export function putDecimals(view: DataView, at: number, numerator: number, denominator: number): number {
  const hundredths = ((100 * numerator) / denominator) | 0;
  view.setUint32(at, ((FOUR_DIGITS[hundredths] >>> 16) << 8) | 0x2e, true);
  return at + 3;
}
