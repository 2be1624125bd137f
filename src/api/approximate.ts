// `repetend/approximate`: the tandem repeats of DNA, mutations and all.

import type { Settings } from "../approximate/settings.js";
import { noOmissions, Tiles } from "../approximate/tiles.js";
import type { ApproximateOptions, Repeat } from "../approximate/types.js";
import { IS_LETTER, IS_MARK } from "../core/residues.js";
import { errorInOwnTerms } from "../options/messages.js";
import { oneOf, readValues } from "../options/option.js";
import { SEARCH_OPTIONS, searchSettings, THRESHOLD_OPTIONS } from "../options/search.js";
import { describe } from "../runs/options.js";
import { repeatOf } from "./repeat.js";

export type { ApproximateOptions, Repeat };

const OPTIONS = { ...SEARCH_OPTIONS, ...THRESHOLD_OPTIONS, engine: oneOf(["auto", "simd", "portable"]) };
const IS_RESIDUE = IS_LETTER.map((isLetter, byte) => isLetter | IS_MARK[byte]);

/**
 * The approximate tandem repeats of DNA or RNA, by start and then period. Case is folded. N, any other letter and
 * a gap keep their place and end a repeat. Anything else, such as a line break, is an error.
 */
export function approximateRepeats(dna: string | Uint8Array, options: ApproximateOptions = {}): Repeat[] {
  const tiles = new Tiles(settingsOf(options));
  const bytes = residuesOf(dna);
  return Array.from(tiles.all({ bytes, zero: 0, length: bytes.length }, noOmissions()), (hits) =>
    hits.map(repeatOf),
  ).flat();
}

function settingsOf(options: ApproximateOptions): Settings {
  try {
    return searchSettings(readValues(options, OPTIONS));
  } catch (error) {
    throw errorInOwnTerms(error, OPTIONS);
  }
}

function residuesOf(dna: unknown): Uint8Array {
  const bytes = typeof dna === "string" ? new TextEncoder().encode(dna) : dna;
  if (!isBytes(bytes)) throw new TypeError(`dna must be a string or a Uint8Array, not ${describe(dna)}`);
  const at = skipResidues(bytes);
  if (at === bytes.length) return bytes;
  const char = String.fromCodePoint(typeof dna === "string" ? (dna.codePointAt(at) as number) : bytes[at]);
  throw new RangeError(`dna has ${describe(char)} at ${at}: give the bases alone, with no header or white space`);
}

const HIGH_BITS = 0x80808080 | 0;

/** Where the first other byte is. Letters are passed four at a time: in lower case, they carry from `a` on but not yet at `z`. */
function skipResidues(bytes: Uint8Array): number {
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const { length } = bytes;
  for (let at = 0; ; at++) {
    for (; at + 4 <= length; at += 4) {
      const lower = words.getInt32(at, true) | 0x20202020;
      if (((lower + 0x1f1f1f1f) & ~(lower + 0x05050505) & ~lower & HIGH_BITS) !== HIGH_BITS) break;
    }
    if (at === length || !IS_RESIDUE[bytes[at]]) return at;
  }
}

/** Also those of another realm, such as a frame. */
const isBytes = (value: unknown): value is Uint8Array =>
  ArrayBuffer.isView(value) && (value as Uint8Array)[Symbol.toStringTag] === "Uint8Array";
