// What `families` and `--units` add to the options of a search.
import { MAX_PERIOD } from "../approximate/settings.js";
import { DEFAULT_MIN_BASES } from "../outputs/families/sink.js";
import { wholeNumber } from "./option.js";

/** Higher-order units are long, so satellites are searched up to this period. */
export const SATELLITE_PERIOD = 10_000;
/** Like units may be longer than a known one. */
const HEADROOM = 1.25;

export const FAMILY_OPTIONS = {
  minBases: wholeNumber("--min-bases <n>", `leave out families that cover fewer (default: ${DEFAULT_MIN_BASES})`, 0),
};

export const greatestPeriodFor = (longestUnit: number): number =>
  Math.min(MAX_PERIOD, Math.max(SATELLITE_PERIOD, Math.ceil(HEADROOM * longestUnit)));
