// The rows of the map: each period up to 7, and then four bands to every doubling.

/** Two rows before the bands count the positions that match nothing, and those that no region has. */
export const UNKNOWN = -2;
export const OUTSIDE = -1;
export const FIRST_ROW = UNKNOWN;
export const BANDS = bandOf(2 ** 32 - 1) + 1;

export function bandOf(period: number): number {
  if (period < 8) return period - 1;
  const shift = 29 - Math.clz32(period);
  return 4 * shift + (period >>> shift) - 1;
}

const leastPeriod = (band: number): number => (band < 7 ? band + 1 : (4 + ((band + 1) % 4)) * 2 ** ((band - 3) >> 2));

export const bandRange = (band: number): { minPeriod: number; maxPeriod: number } => ({
  minPeriod: leastPeriod(band),
  maxPeriod: leastPeriod(band + 1) - 1,
});
