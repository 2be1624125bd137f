// Periods are counted one by one while they are small, and then in ranges that double.

const EXACT_BITS = 6;
/** The greatest period with a bin of its own. */
export const EXACT = 2 ** EXACT_BITS;
export const PERIOD_BINS = EXACT + 32 - EXACT_BITS;

export const periodBin = (period: number): number =>
  period <= EXACT ? period - 1 : EXACT + 31 - EXACT_BITS - Math.clz32(period - 1);

/** The least and the greatest period of a bin. */
export function periodRange(bin: number): [number, number] {
  return bin < EXACT ? [bin + 1, bin + 1] : [EXACT * 2 ** (bin - EXACT) + 1, EXACT * 2 ** (bin - EXACT + 1)];
}

export function periodLabel({ minPeriod, maxPeriod }: { minPeriod: number; maxPeriod: number }): string {
  return minPeriod === maxPeriod ? String(minPeriod) : `${minPeriod}-${maxPeriod}`;
}
