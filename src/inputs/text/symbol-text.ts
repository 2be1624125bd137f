// A plain text as numbered symbols, which the kernel can scan, and the way back to their bytes.
import { isUtf8 } from "node:buffer";
import { LF, SPACE } from "../../bytes/ascii.js";
import {
  codePointAt,
  type Decode,
  decodeBytes,
  decodeGuessing,
  decodeLegacy,
  decodeUtf8,
  utf8Length,
} from "../../bytes/encoding.js";
import type { Spelling } from "../../core/subject.js";
import { IntList } from "./int-list.js";
import { type Encoding, encodingOf } from "./load.js";
import { Numbering } from "./numbering.js";
import { splitLines, splitWords } from "./split.js";
import type { Numbers, SymbolText, SymbolUnit } from "./text-input.js";

const DECODERS: Record<Encoding, Decode> = {
  ascii: decodeUtf8,
  utf8: decodeUtf8,
  legacy: decodeLegacy,
  binary: decodeBytes,
};

export function toSymbols(bytes: Buffer, by: SymbolUnit | undefined, warn: (message: string) => void): SymbolText {
  const encoding = by === "byte" ? "binary" : encodingOf(bytes);
  if (by === "word" || by === "line") {
    const numbering = new Numbering(bytes);
    const numbers = numbering.numberAll((visit) =>
      by === "word" ? splitWords(bytes, encoding, visit) : splitLines(bytes, visit),
    );
    const symbols = narrowed(numbers, numbering.size);
    const decode = encoding === "legacy" ? decodeGuessing : DECODERS[encoding];
    return { symbols, decode, spell: speller(bytes, symbols, numbering, by === "word" ? SPACE : LF) };
  }
  if (encoding === "utf8" || (by === "char" && encoding === "binary" && isUtf8(bytes))) return characters(bytes);
  if (encoding === "legacy") warn("is not UTF-8, so it is read as Windows-1252: one character a byte");
  if (encoding === "binary" && by !== "byte") warn("is not text, so positions count bytes");
  return { symbols: bytes, decode: DECODERS[encoding], spell: (from, to) => bytes.subarray(from, to) };
}

function arrayFor(distinct: number, length: number): Numbers {
  return distinct <= 2 ** 8
    ? new Uint8Array(length)
    : distinct <= 2 ** 16
      ? new Uint16Array(length)
      : new Int32Array(length);
}

/** The kernel's time goes with the bytes. */
export function narrowed(numbers: Int32Array, distinct: number): Numbers {
  if (distinct > 2 ** 16) return numbers;
  const narrow = arrayFor(distinct, numbers.length);
  narrow.set(numbers);
  return narrow;
}

/** Per number, where its bytes are. */
type Spellings = Pick<Numbering, "starts" | "ends">;

function characters(bytes: Buffer): SymbolText {
  const spellings: Spellings = { starts: new IntList(), ends: new IntList() };
  /** Per code point, its number plus one. */
  const numbers = new Int32Array(0x110000);
  let count = 0;
  for (let at = 0; at < bytes.length; count++) {
    const length = utf8Length(bytes[at]);
    const point = codePointAt(bytes, at, length);
    if (numbers[point] === 0) {
      spellings.starts.push(at);
      spellings.ends.push(at + length);
      numbers[point] = spellings.starts.length;
    }
    at += length;
  }
  const symbols = arrayFor(spellings.starts.length, count);
  for (let at = 0, symbol = 0; symbol < count; symbol++) {
    const length = utf8Length(bytes[at]);
    symbols[symbol] = numbers[codePointAt(bytes, at, length)] - 1;
    at += length;
  }
  return { symbols, decode: decodeUtf8, spell: speller(bytes, symbols, spellings) };
}

function speller(bytes: Buffer, symbols: Numbers, { starts, ends }: Spellings, separator?: number): Spelling["spell"] {
  let spelled = new Uint8Array(256);
  return (from, to) => {
    let length = 0;
    for (let symbol = from; symbol < to; symbol++) {
      const start = starts.values[symbols[symbol]];
      const end = ends.values[symbols[symbol]];
      if (length + end - start >= spelled.length) spelled = Buffer.concat([spelled], 2 * (length + end - start) + 1);
      if (symbol > from && separator !== undefined) spelled[length++] = separator;
      for (let at = start; at < end; at++) spelled[length++] = bytes[at];
    }
    return spelled.subarray(0, length);
  };
}
