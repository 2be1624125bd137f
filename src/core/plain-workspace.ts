// The workspace where WebAssembly is refused, and the oracle for the other.
import { byteTable, CR, LF } from "../bytes/ascii.js";
import { joined } from "../bytes/chunks.js";
import { type Alphabet, IS_LETTER, IS_MARK, MATCHING } from "./residues.js";
import type { Change, Workspace } from "./workspace.js";

const LOWER_CASE = 0x20;
const MATCHES = { dna: byteTable(RegExp(`[${MATCHING.dna}]`)), protein: byteTable(RegExp(`[${MATCHING.protein}]`)) };

export class PlainWorkspace implements Workspace {
  bytes = new Uint8Array(0);
  readonly kernel = undefined;

  reserve(length: number): Uint8Array {
    if (length > this.bytes.length) this.bytes = joined([this.bytes], Math.min(2 * length, 2 ** 32 - 1));
    return this.bytes;
  }

  copyResidues(at: number, end: number, out: number) {
    const { bytes } = this;
    let lines = 0;
    for (; at < end; at++) {
      if (IS_LETTER[bytes[at]]) bytes[out++] = bytes[at] & ~LOWER_CASE;
      else if (IS_MARK[bytes[at]]) bytes[out++] = bytes[at];
      else if (bytes[at] === LF) lines++;
      else if (bytes[at] !== CR || at + 1 === end || bytes[at + 1] !== LF) break;
    }
    return { stop: at, out, lines };
  }

  rewrite(at: number, end: number, wanted: number, { keep, set }: Change) {
    const { bytes } = this;
    let [count, hadLowerCase] = [0, false];
    for (; at < end && count < wanted; at++) {
      count += IS_LETTER[bytes[at]] + IS_MARK[bytes[at]];
      if (!IS_LETTER[bytes[at]]) continue;
      hadLowerCase ||= (bytes[at] & LOWER_CASE) !== 0;
      bytes[at] = (bytes[at] & keep) | set;
    }
    return { stop: at, count, hadLowerCase };
  }

  countMatching(at: number, end: number, alphabet: Alphabet): number {
    return this.bytes.subarray(at, end).reduce((count, residue) => count + MATCHES[alphabet][residue], 0);
  }

  skip(at: number, end: number, alphabet: Alphabet, matching: boolean): number {
    while (at < end && MATCHES[alphabet][this.bytes[at]] === Number(matching)) at++;
    return at;
  }
}
