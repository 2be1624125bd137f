// Opens a file and finds out what it holds.
import { DETECTION_BYTES, detectFormat, hasTitleAboveBases, mayBeProse, SEQUENCE_FORMATS, startOf } from "../genome/detect.js";
import { misreading, sequenceAdvice } from "../genome/lookalikes.js";
import type { TableHints } from "../genome/table-layout.js";
import { displayName, readChunks } from "../io/read.js";
import type { SequenceInput } from "../genome/read.js";
import { type Chunks, discard, observed, peek } from "../io/chunks.js";
import { containerProblem, SIGNATURE_BYTES } from "../io/containers.js";
import { withoutByteOrderMark } from "../io/encoding.js";
import { FileError } from "../io/errors.js";
import { isGzip } from "../io/bgzip.js";
import { gunzip } from "../io/gzip.js";
import type { SymbolUnit, TextInput } from "../text/symbol-text.js";

export const INPUT_FORMATS = ["auto", ...SEQUENCE_FORMATS, "text"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
type KnownFormat = Exclude<InputFormat, "auto">;

export type Input = SequenceInput | TextInput;

/** Naming an alphabet says that the input is residues, whatever it looks like. */
export interface InputSettings extends TableHints {
  input: InputFormat;
  by?: SymbolUnit;
  warn?(message: string): void;
  /** Told of the bytes read from the file itself, before any unpacking. */
  onRead?(bytes: number): void;
}

/** A download is sometimes gzipped twice. */
const MAX_GZIP_LAYERS = 3;

export async function openInput(path: string, settings: InputSettings): Promise<Input> {
  const { input, by, warn, onRead } = settings;
  const file = displayName(path);
  const raw = observed(readChunks(path), (chunk) => onRead?.(chunk.length));
  const unpacked = await unpack(file, raw, settings);
  if (by === "byte") return { kind: "text", file, by, chunks: unpacked };

  const { head, chunks } = await peek(withoutByteOrderMark(file, unpacked), DETECTION_BYTES);
  const start = startOf(head);
  const isGuessed = !by && input === "auto";
  const format = formatOf(settings, isGuessed ? await detectFormat(start, settings) : "text");
  const titleAdvice = hasTitleAboveBases(start) && 'if its first line is a header, put ">" before it';
  if (format === "text") {
    const advice = isGuessed && (titleAdvice || sequenceAdvice(file, start));
    if (advice) warn?.(`${file}: read as plain text, so positions are in the file; ${advice}`);
    return { kind: "text", file, by, chunks };
  }
  const doubt = format === "sequence" && titleAdvice ? `every line is read as residues; ${titleAdvice}` : misreading(format, start);
  if (doubt) warn?.(`${file}: ${doubt}`);
  const opensLikeProse = isGuessed && (format === "fasta" || format === "fastq") && mayBeProse(start);
  return { kind: "sequences", file, format, chunks, mayBeProse: opensLikeProse };
}

/** A text that was given on the command line. */
export function openLiteral(text: string, settings: InputSettings): Input {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield Buffer.from(text);
  }
  const format = formatOf(settings, "text");
  if (format === "text") return { kind: "text", file: "text", by: settings.by, chunks: chunks() };
  return { kind: "sequences", file: "text", format, chunks: chunks() };
}

function formatOf({ input, by, alphabet }: InputSettings, guessed: KnownFormat): KnownFormat {
  if (by) return "text";
  if (input !== "auto") return input;
  return guessed === "text" && alphabet ? "sequence" : guessed;
}

async function unpack(file: string, raw: Chunks, { input, by }: InputSettings): Promise<Chunks> {
  let { head, chunks } = await peek(raw, SIGNATURE_BYTES);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(head); layer++) {
    ({ head, chunks } = await peek(gunzip(file, chunks), SIGNATURE_BYTES));
  }
  const problem = input !== "text" && by !== "byte" && containerProblem(head, by !== undefined);
  if (!problem) return chunks;
  await discard(chunks);
  throw new FileError(file, problem);
}
