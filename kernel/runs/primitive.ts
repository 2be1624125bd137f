// Whether a medium unit is itself a repeat.
import { MEDIUM_PERIOD_LIMIT } from "../limits";
import { matchEnd } from "./text";

/** Medium periods are below 2·3·5·7·11, so they have at most four prime factors. */
const DIVISORS_SHIFT = 3;

/** Per period, 16 bits each: its quotients by its prime factors. */
const DIVISORS = <u32>memory.data((<i32>MEDIUM_PERIOD_LIMIT) << DIVISORS_SHIFT, 8);

// A sieve: a number that has no entry yet is a prime.
for (let prime: u32 = 2; prime < MEDIUM_PERIOD_LIMIT; prime++) {
  if (load<u16>(prime << DIVISORS_SHIFT, DIVISORS)) continue;
  for (let quotient: u32 = 1; quotient * prime < MEDIUM_PERIOD_LIMIT; quotient++) {
    let place = (quotient * prime) << DIVISORS_SHIFT;
    while (load<u16>(place, DIVISORS)) place += 2;
    store<u16>(place, quotient, DIVISORS);
  }
}

/** A unit that is a repeat has a period that is its length divided by a prime. */
// @inline
export function isPrimitive(start: u32, period: u32): bool {
  const end = start + period;
  let divisors = load<u64>(period << DIVISORS_SHIFT, DIVISORS);
  do {
    const divisor = <u32>divisors & 0xffff;
    if (matchEnd(start + divisor, divisor, end) === end) break;
    divisors >>= 16;
  } while (divisors);
  return !divisors;
}
