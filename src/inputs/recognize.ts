// Finds out what a file holds, and unwraps it.

import { isGzip } from "../bytes/bgzip.js";
import { type Chunks, discard, peek } from "../bytes/chunks.js";
import { utf8, withoutByteOrderMark } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import { containerProblem, SIGNATURE_BYTES } from "./containers.js";
import { DETECTION_BYTES, detectFormat, isShapedLikeFasta, SEQUENCE_FORMATS } from "./sequences/detect.js";
import { separatorOf, startOf } from "./sequences/invisible.js";
import { FASTA_IN_CELLS_ADVICE, isFastaInCells, misreading, sequenceAdvice } from "./sequences/lookalikes.js";
import { mayBeProse } from "./sequences/prose.js";
import type { SequenceInput } from "./sequences/read.js";
import type { TableHints } from "./sequences/table-layout.js";
import type { SymbolUnit, TextInput } from "./text/text-input.js";

export const INPUT_FORMATS = ["auto", ...SEQUENCE_FORMATS, "text"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
type KnownFormat = Exclude<InputFormat, "auto">;

export type Input = SequenceInput | TextInput;

/** Naming an alphabet says that the input is residues, whatever it looks like. */
export interface InputSettings extends TableHints {
  input: InputFormat;
  by?: SymbolUnit;
  warn?(message: string): void;
}

/** Node and browsers each have their own. */
export type Gunzip = (file: string, chunks: Chunks) => Chunks;

/** A download is sometimes gzipped twice. */
const MAX_GZIP_LAYERS = 3;

const TEXT_ADVICE = "--input text reads the file as plain text";
const PROSE_ADVICE = 'words follow its ">" lines, where FASTA has residues; --input text or --input fasta settles it';

export async function recognize(file: string, raw: Chunks, settings: InputSettings, gunzip: Gunzip): Promise<Input> {
  const { input, by, warn } = settings;
  const { isZipped, ...unpacked } = await unpack(file, raw, settings, gunzip);
  if (by === "byte") return { kind: "text", file, by, ...unpacked };

  const decoded = withoutByteOrderMark(file, unpacked);
  const verbatimFrom = isZipped ? undefined : decoded.verbatimFrom;
  const { head, chunks } = await peek(decoded.chunks, DETECTION_BYTES);
  const start = startOf(head);
  const isGuessed = !by && input === "auto";
  const format = formatOf(settings, isGuessed ? await detectFormat(start, settings) : "text");
  if (format === "text") {
    const doubt = (text: Uint8Array) =>
      sequenceAdvice(file, text) ?? (isShapedLikeFasta(start) ? PROSE_ADVICE : undefined);
    return { kind: "text", file, by, head, chunks, doubt: isGuessed ? doubt : undefined };
  }
  const doubt = misreading(format, start);
  if (doubt) warn?.(`${file}: ${doubt}`);
  const opensLikeProse = isGuessed && (format === "fasta" || format === "fastq") && mayBeProse(start);
  const isInCells = format === "fasta" && isFastaInCells(start);
  const advice = isInCells ? FASTA_IN_CELLS_ADVICE : opensLikeProse ? TEXT_ADVICE : undefined;
  const separator = separatorOf(head);
  return {
    kind: "sequences",
    file,
    format,
    chunks,
    separator,
    isZipped,
    verbatimFrom,
    mayBeProse: opensLikeProse,
    advice,
  };
}

/** A text that was given on the command line. */
export function openLiteral(text: string, settings: InputSettings): Input {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield utf8(text);
  }
  const format = formatOf(settings, "text");
  if (format === "text") return { kind: "text", file: "text", by: settings.by, head: utf8(text), chunks: chunks() };
  return { kind: "sequences", file: "text", format, chunks: chunks(), separator: separatorOf(utf8(text)) };
}

function formatOf({ input, by, alphabet }: InputSettings, guessed: KnownFormat): KnownFormat {
  if (by) return "text";
  if (input !== "auto") return input;
  return guessed === "text" && alphabet ? "sequence" : guessed;
}

async function unpack(file: string, raw: Chunks, { input, by }: InputSettings, gunzip: Gunzip) {
  let { head, chunks } = await peek(raw, SIGNATURE_BYTES);
  const isZipped = isGzip(head);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(head); layer++) {
    ({ head, chunks } = await peek(gunzip(file, chunks), SIGNATURE_BYTES));
  }
  const problem = input !== "text" && by !== "byte" && containerProblem(head, by !== undefined);
  if (!problem) return { head, chunks, isZipped };
  await discard(chunks);
  throw new FileError(file, problem);
}
