// Decimal numbers, four digits to a store. Each function may write up to three bytes past its result.

/** Per number below 10,000, its four digits in memory order. */
const FOUR_DIGITS = <u32>memory.data(10000 * 4, 64);
const ZERO: u32 = 0x30;
const POINT: u32 = 0x2e;

// @inline
function fourDigits(value: u32): u32 {
  return load<u32>(value << 2, FOUR_DIGITS);
}

export function tabulateDigits(): void {
  if (fourDigits(0)) return;
  store<u32>(FOUR_DIGITS, ZERO * 0x01010101);
  for (let value: u32 = 1; value < 10000; value++) {
    store<u32>(value << 2, (fourDigits(value / 10) >> 8) | ((ZERO + (value % 10)) << 24), FOUR_DIGITS);
  }
}

// @inline
function putSmall(out: u32, value: u32): u32 {
  const digits = fourDigits(value);
  // The last digit is kept even if it is a zero.
  const zeros = ctz((digits ^ (ZERO * 0x01010101)) | (1 << 24)) & ~7;
  store<u32>(out, digits >> zeros);
  return out + 4 - (zeros >> 3);
}

/** Returns where the number ends. */
// @inline
export function putNumber(out: u32, value: u32): u32 {
  if (value < 10000) return putSmall(out, value);
  const high = value / 10000;
  if (high < 10000) out = putSmall(out, high);
  else {
    out = putSmall(out, high / 10000) + 4;
    store<u32>(out - 4, fourDigits(high % 10000));
  }
  store<u32>(out, fourDigits(value - high * 10000));
  return out + 4;
}

/** Writes a point and the last two digits of `hundredths`, which is below 100. */
// @inline
export function putDecimals(out: u32, hundredths: u32): u32 {
  store<u32>(out, ((fourDigits(hundredths) >> 16) << 8) | POINT);
  return out + 3;
}
