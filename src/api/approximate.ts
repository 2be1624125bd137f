// `repetend/approximate`: the tandem repeats of DNA, mutations and all.

import { load } from "../approximate/bases.js";
import type { Heap } from "../approximate/loops/heap.js";
import { noOmissions, notesOnOmissions } from "../approximate/omissions.js";
import type { Settings } from "../approximate/settings.js";
import { Tiles } from "../approximate/tiles.js";
import type { ApproximateOptions, Repeat } from "../approximate/types.js";
import { IS_LETTER, IS_MARK } from "../core/residues.js";
import { errorInOwnTerms, inOwnTerms } from "../options/messages.js";
import { oneOf, onWarning, readValues } from "../options/option.js";
import { SEARCH_OPTIONS, searchSettings, THRESHOLD_OPTIONS } from "../options/search.js";
import { describe } from "../runs/options.js";
import { repeatOf } from "./repeat.js";

export type { ApproximateOptions, Repeat };

const OPTIONS = { ...SEARCH_OPTIONS, ...THRESHOLD_OPTIONS, engine: oneOf(["auto", "simd", "portable"]), onWarning };
const CHECKED_AT_ONCE = 2 ** 16;
const IS_RESIDUE = IS_LETTER.map((isLetter, byte) => isLetter | IS_MARK[byte]);

/**
 * The approximate tandem repeats of DNA or RNA, by start and then period. Case is folded. N, any other letter and
 * a gap keep their place and, past `maxUnknown` in a row, end a repeat. Anything else, such as a line break, is an error.
 */
export function approximateRepeats(dna: string | Uint8Array, options: ApproximateOptions = {}): Repeat[] {
  const [tiles, omissions] = [new Tiles(settingsOf(options)), noOmissions()];
  const bytes = residuesOf(tiles.heap, dna);
  const found = Array.from(tiles.all({ bytes, zero: 0, length: bytes.length }, omissions), (hits) =>
    hits.map(repeatOf),
  );
  for (const note of notesOnOmissions(omissions, tiles.settings)) options.onWarning?.(inOwnTerms(note, OPTIONS));
  return found.flat();
}

function settingsOf(options: ApproximateOptions): Settings {
  try {
    return searchSettings(readValues(options, OPTIONS));
  } catch (error) {
    throw errorInOwnTerms(error, OPTIONS);
  }
}

function residuesOf(heap: Heap, dna: unknown): Uint8Array {
  const bytes = typeof dna === "string" ? new TextEncoder().encode(dna) : dna;
  if (!isBytes(bytes)) throw new TypeError(`dna must be a string or a Uint8Array, not ${describe(dna)}`);
  const at = skipResidues(heap, bytes);
  if (at === bytes.length) return bytes;
  const char = String.fromCodePoint(typeof dna === "string" ? (dna.codePointAt(at) as number) : bytes[at]);
  throw new RangeError(`dna has ${describe(char)} at ${at}: give the bases alone, with no header or white space`);
}

/** Where the first other byte is. Nearly all are bases, which the kernel passes over. */
function skipResidues(heap: Heap, bytes: Uint8Array): number {
  for (let from = 0; from < bytes.length; from += CHECKED_AT_ONCE) {
    const to = Math.min(bytes.length, from + CHECKED_AT_ONCE);
    const shift = load(heap, { bytes, zero: 0, length: to }, from, to, 0);
    for (let at = heap.loops.skipBases(from + shift) - shift; at < to; at++) {
      if (heap.bytes[at + shift] > 0) at = heap.loops.skipBases(at + shift) - shift;
      if (at < to && !IS_RESIDUE[bytes[at]]) return at;
    }
  }
  return bytes.length;
}

/** Also those of another realm, such as a frame. */
const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
