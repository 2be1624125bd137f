// Where a unit of a sequence starts as a motif does, on either strand. Ambiguity codes are matched, never expanded.
import { latin1 } from "../bytes/encoding.js";
import { UsageError } from "../bytes/errors.js";
import { type Alphabet, MATCHING } from "../core/residues.js";
import { type Motif, unitCode } from "./classes.js";

/** The unit reads as the motif from its base `turn` on, or on `-` as the motif's reverse complement. */
export interface Placement {
  turn: number;
  strand: Motif["strand"];
}

/** The bits of a code's index are its bases: A, C, G and T from the lowest. */
export const CODES = "-ACMGRSVTWYHKDBN";
const BASES_OF = new Uint8Array(256).map((_, byte) => Math.max(0, CODES.indexOf(String.fromCharCode(byte))));
const basesOf = (text: string, at: number): number => BASES_OF[text.charCodeAt(at)];
const isAmbiguous = (motif: string): boolean => /[^ACGT]/.test(motif);

/** Of each base and ambiguity code. Any other byte is its own. */
export const PARTNER = new Uint8Array(256).map((_, byte) => {
  const bases = BASES_OF[byte];
  const mirrored = ((bases & 1) << 3) | ((bases & 2) << 1) | ((bases & 4) >> 1) | (bases >> 3);
  return bases > 0 ? CODES.charCodeAt(mirrored) : byte;
});
PARTNER["U".charCodeAt(0)] = "A".charCodeAt(0);

const otherStrand = (motif: string): string =>
  latin1(Uint8Array.from(motif, (code) => PARTNER[code.charCodeAt(0)]).reverse());

/** The shortest symbols of which these are copies. */
export function rootOf(symbols: string[]): string[] {
  const isPeriod = (period: number) =>
    symbols.length % period === 0 && symbols.every((symbol, at) => symbol === symbols[at % period]);
  return symbols.slice(0, 1 + symbols.findIndex((_, at) => isPeriod(at + 1)));
}

/** What a motif asks of a unit, for each period that it allows. `ARAR` stands for `AAAG`, `AG` and `A`. */
export function patternsOf(motif: string, alphabet: Alphabet): string[] {
  const letters = alphabet === "dna" ? motif.toUpperCase().replaceAll("U", "T") : motif.toUpperCase();
  if (alphabet !== "dna" || !isAmbiguous(letters)) return [rootOf([...letters]).join("")];
  const patterns: string[] = [];
  for (let period = 1; period <= letters.length; period++) {
    if (letters.length % period > 0) continue;
    const shared = new Uint8Array(period).fill(CODES.length - 1);
    for (let at = 0; at < letters.length; at++) shared[at % period] &= basesOf(letters, at);
    if (!shared.includes(0)) patterns.push(Array.from(shared, (bases) => CODES[bases]).join(""));
  }
  return patterns;
}

function checkLetters(motif: string, alphabet: Alphabet): void {
  const allowed = alphabet === "dna" ? `${CODES.slice(1)}U` : MATCHING.protein;
  const stray = [...motif].find((letter) => ![...allowed].includes(letter.toUpperCase()));
  if (stray === undefined) return;
  const rule =
    alphabet === "dna"
      ? "DNA or RNA has only A, C, G, T, U and the codes R, Y, S, W, K, M, B, D, H, V and N"
      : "protein has only letters other than X";
  throw new UsageError(`--motif "${motif}" has "${stray}", but a motif of ${rule}`);
}

/** The least turn at which a unit, written twice, fits a pattern with ambiguity codes, or −1. */
function turnFitting(twice: string, pattern: string): number {
  for (let turn = 0; turn < pattern.length; turn++) {
    let at = 0;
    while (at < pattern.length && basesOf(twice, turn + at) & basesOf(pattern, at)) at++;
    if (at === pattern.length) return turn;
  }
  return -1;
}

/** The answers for units of DNA up to this period are remembered, by `unitCode`. */
const SHORT_PERIOD = 8;
const [UNSEEN, UNPLACED] = [0, 1];
/** By what is remembered. */
const SHORT_PLACEMENTS: (Placement | undefined)[] = [undefined, undefined];
for (let turn = 0; turn < SHORT_PERIOD; turn++) SHORT_PLACEMENTS.push({ turn, strand: "+" }, { turn, strand: "-" });

export class MotifPatterns {
  /** In the order in which they win. */
  readonly #byPeriod = new Map<number, { pattern: string; strand: Motif["strand"]; hasCodes: boolean }[]>();
  readonly #remembered = new Uint8Array(2 * 4 ** SHORT_PERIOD);
  readonly #shortPeriod: number;

  /** Throws if a motif has a letter that it cannot have. */
  constructor(
    motifs: readonly string[],
    readonly alphabet: Alphabet,
  ) {
    const isDna = alphabet === "dna";
    this.#shortPeriod = isDna ? SHORT_PERIOD : 0;
    for (const motif of motifs) {
      checkLetters(motif, alphabet);
      for (const pattern of patternsOf(motif, alphabet)) {
        const ofPeriod = this.#byPeriod.get(pattern.length) ?? [];
        const hasCodes = isDna && isAmbiguous(pattern);
        ofPeriod.push({ pattern, strand: "+", hasCodes });
        if (isDna) ofPeriod.push({ pattern: otherStrand(pattern), strand: "-", hasCodes });
        this.#byPeriod.set(pattern.length, ofPeriod);
      }
    }
  }

  /** Of the unit at `from`. The first motif wins, then the strand `+`, then the least turn. */
  place(residues: Uint8Array, from: number, period: number): Placement | undefined {
    if (period > this.#shortPeriod) return this.#search(residues, from, period);
    const code = unitCode(residues, from, period);
    if (this.#remembered[code] === UNSEEN) {
      const found = this.#search(residues, from, period);
      this.#remembered[code] = found ? 2 + 2 * found.turn + Number(found.strand === "-") : UNPLACED;
    }
    return SHORT_PLACEMENTS[this.#remembered[code]];
  }

  #search(residues: Uint8Array, from: number, period: number): Placement | undefined {
    const patterns = this.#byPeriod.get(period);
    if (!patterns) return undefined;
    const unit = latin1(residues, from, from + period);
    const twice = (this.alphabet === "dna" ? unit.replaceAll("U", "T") : unit).repeat(2);
    for (const { pattern, strand, hasCodes } of patterns) {
      const turn = hasCodes ? turnFitting(twice, pattern) : twice.indexOf(pattern);
      if (turn >= 0) return { turn, strand };
    }
    return undefined;
  }
}
