// An approximate repeat, from the search to the output. What is stored of one is declared here alone.
import { utf8 } from "../bytes/encoding.js";

const NUMBERS = [
  "start",
  "end",
  "period",
  /** How many bases of the unit the alignment takes: the copies times the period. */
  "span",
  "score",
  /** In thousandths. */
  "identity",
  /** Whole ones, and 0 where it is no better than chance. */
  "bits",
] as const;
const TEXTS = ["unit", "cigar"] as const;

export type Hit = Record<(typeof NUMBERS)[number], number> & Record<(typeof TEXTS)[number], Uint8Array>;

const NO_TEXT = new Uint8Array(0);

/** Spreading an object gives it another shape in V8, which undoes the optimised code of all that reads hits. */
const blankHit = (): Hit => ({
  start: 0,
  end: 0,
  period: 0,
  span: 0,
  score: 0,
  identity: 0,
  bits: 0,
  unit: NO_TEXT,
  cigar: NO_TEXT,
});

export const changedHit = (hit: Hit, changes: Partial<Hit>): Hit => Object.assign(blankHit(), hit, changes);

export function hitOfRun(start: number, end: number, unit: Uint8Array, match: number, bits: number): Hit {
  const span = end - start;
  return {
    start,
    end,
    period: unit.length,
    span,
    score: match * span,
    identity: 1000,
    bits,
    unit,
    cigar: utf8(`${span}=`),
  };
}

const WORD = Uint32Array.BYTES_PER_ELEMENT;
const WORDS_EACH = NUMBERS.length + TEXTS.length;

/** Objects are slow to send to another thread. This is their count, their numbers and lengths, and then their texts. */
export function packHits(hits: Hit[]): Uint8Array {
  let end = WORD * (1 + WORDS_EACH * hits.length);
  let length = end;
  for (const hit of hits) for (const name of TEXTS) length += hit[name].length;
  const words = new Uint32Array(Math.ceil(length / WORD));
  const bytes = new Uint8Array(words.buffer);
  let at = 0;
  words[at++] = hits.length;
  for (const hit of hits) {
    for (const name of NUMBERS) words[at++] = hit[name];
    for (const name of TEXTS) {
      bytes.set(hit[name], end);
      words[at++] = hit[name].length;
      end += hit[name].length;
    }
  }
  return bytes;
}

/** The texts are views of `bytes`. */
export function unpackHits(bytes: Uint8Array): Hit[] {
  const words = new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / WORD);
  let at = 1;
  let end = WORD * (1 + WORDS_EACH * words[0]);
  return Array.from({ length: words[0] }, () => {
    const hit = blankHit();
    for (const name of NUMBERS) hit[name] = words[at++];
    for (const name of TEXTS) {
      hit[name] = bytes.subarray(end, end + words[at]);
      end += words[at++];
    }
    return hit;
  });
}
