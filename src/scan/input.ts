// Opens a file and finds out what it holds.
import type { Alphabet } from "../genome/alphabet.js";
import {
  DETECTION_BYTES,
  detectFormat,
  hasTitleAboveBases,
  SEQUENCE_FORMATS,
  sequenceAdvice,
  TITLE_ADVICE,
} from "../genome/detect.js";
import type { SequenceInput } from "../genome/read.js";
import { type Chunks, discard, displayName, observed, peek, readChunks } from "../io/chunks.js";
import { containerProblem, SIGNATURE_BYTES } from "../io/containers.js";
import { withoutByteOrderMark } from "../io/encoding.js";
import { FileError } from "../io/errors.js";
import { gunzip, isGzip } from "../io/gzip.js";
import type { SymbolUnit, TextInput } from "../text/symbol-text.js";

export const INPUT_FORMATS = ["auto", ...SEQUENCE_FORMATS, "text"] as const;
export type InputFormat = (typeof INPUT_FORMATS)[number];
type KnownFormat = Exclude<InputFormat, "auto">;

export type Input = SequenceInput | TextInput;

export interface InputSettings {
  input: InputFormat;
  by?: SymbolUnit;
  /** Naming one says that the input is residues, whatever it looks like. */
  alphabet?: Alphabet;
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
  const start = head.toString("latin1");
  const format = formatOf(settings, () => detectFormat(start));
  const advice = format === "text" && !by && input === "auto" && sequenceAdvice(file, start);
  if (advice) warn?.(`${file}: read as plain text; ${advice}`);
  if (format === "sequence" && hasTitleAboveBases(start))
    warn?.(`${file}: every line is read as residues; ${TITLE_ADVICE}`);
  return format === "text" ? { kind: "text", file, by, chunks } : { kind: "sequences", file, format, chunks };
}

/** A text that was given on the command line. */
export function openLiteral(text: string, settings: InputSettings): Input {
  async function* chunks(): AsyncGenerator<Uint8Array> {
    yield Buffer.from(text);
  }
  const format = formatOf(settings, () => "text");
  if (format === "text") return { kind: "text", file: "text", by: settings.by, chunks: chunks() };
  return { kind: "sequences", file: "text", format, chunks: chunks() };
}

function formatOf({ input, by, alphabet }: InputSettings, guess: () => KnownFormat): KnownFormat {
  if (by) return "text";
  if (input !== "auto") return input;
  const guessed = guess();
  return guessed === "text" && alphabet ? "sequence" : guessed;
}

async function unpack(file: string, raw: Chunks, { input, by }: InputSettings): Promise<Chunks> {
  let { head, chunks } = await peek(raw, SIGNATURE_BYTES);
  for (let layer = 0; layer < MAX_GZIP_LAYERS && isGzip(head); layer++) {
    ({ head, chunks } = await peek(gunzip(file, head, chunks), SIGNATURE_BYTES));
  }
  const problem = input !== "text" && by !== "byte" && containerProblem(head, by !== undefined);
  if (!problem) return chunks;
  await discard(chunks);
  throw new FileError(file, problem);
}
