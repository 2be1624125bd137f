// A plain text before it is read, and after.
import type { Chunks } from "../../bytes/chunks.js";
import type { Spelling } from "../../core/subject.js";

export const SYMBOL_UNITS = ["char", "byte", "word", "line"] as const;
export type SymbolUnit = (typeof SYMBOL_UNITS)[number];

export interface TextInput {
  kind: "text";
  file: string;
  /** By default characters, or bytes where the file is not text. */
  by: SymbolUnit | undefined;
  /** The first bytes, which `chunks` has too. */
  head: Uint8Array;
  chunks: Chunks;
  /** Where it is only a guess that this is text: advice, if its bytes may have been meant otherwise. */
  doubt?(text: Uint8Array): string | undefined;
}

export type Numbers = Uint8Array | Uint16Array | Int32Array;

export interface SymbolText extends Spelling {
  symbols: Numbers;
}
