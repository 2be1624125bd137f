// A sequence file as batches of records.
import type { Chunks } from "../io/chunks.js";
import { type Alphabet, AlphabetGuess } from "./alphabet.js";
import { Cursor } from "./cursor.js";
import type { SequenceFormat } from "./detect.js";
import { parseFasta, parseSequence } from "./fasta.js";
import { BATCH_RESIDUES } from "./fasta-rules.js";
import { parseFastq } from "./fastq.js";
import { EMBL, flatFileParser, GENBANK } from "./flat-file.js";
import type { Parser } from "./parser.js";
import type { RecordBatch } from "./record-batch.js";

const PARSERS: Record<SequenceFormat, Parser> = {
  fasta: parseFasta,
  fastq: parseFastq,
  genbank: flatFileParser(GENBANK),
  embl: flatFileParser(EMBL),
  sequence: parseSequence,
};

export interface SequenceInput {
  kind: "sequences";
  file: string;
  format: SequenceFormat;
  chunks: Chunks;
}

export interface ReadSettings {
  alphabet?: Alphabet;
  warn(message: string): void;
}

export class BatchReader {
  readonly #cursor: Cursor;
  readonly #parse: Parser;
  readonly #guess: AlphabetGuess;
  #more = true;

  constructor({ file, format, chunks }: SequenceInput, { alphabet, warn }: ReadSettings) {
    this.#cursor = new Cursor(file, chunks);
    this.#parse = PARSERS[format];
    this.#guess = new AlphabetGuess(alphabet, (message) => warn(`${file}: ${message}`));
  }

  /** Refills the batch with whole records, until it has this many residues. Returns false if none was left. */
  async read(batch: RecordBatch, wantedResidues = BATCH_RESIDUES): Promise<boolean> {
    batch.clear(this.#cursor.file);
    // The guess must not depend on the caller's batch size, which follows the number of threads.
    this.#more &&= await this.#parse(this.#cursor, batch, this.#guess.isDecided ? wantedResidues : BATCH_RESIDUES);
    batch.alphabet = this.#guess.of(batch.residues);
    return batch.count > 0;
  }

  close(): Promise<void> {
    return this.#cursor.close();
  }
}
