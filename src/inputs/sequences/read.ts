// A sequence file as batches of records.
import type { Chunks } from "../../bytes/chunks.js";
import { decodeGuessing } from "../../bytes/encoding.js";
import { AlphabetGuess } from "./alphabet.js";
import { Cursor } from "./cursor.js";
import type { SequenceFormat } from "./detect.js";
import { parseFasta, parseGff3, parseSequence } from "./fasta.js";
import { parseFastq } from "./fastq.js";
import { EMBL, flatFileParser, GENBANK } from "./flat-file.js";
import { parseGfa } from "./gfa.js";
import { SeenNames } from "./names.js";
import type { Parser, Reading } from "./parser.js";
import type { RecordBatch } from "./record-batch.js";
import { BATCH_RESIDUES } from "./rules.js";
import { parseTable } from "./table.js";
import type { TableHints } from "./table-layout.js";

const PARSERS: Record<SequenceFormat, Parser> = {
  fasta: parseFasta,
  fastq: parseFastq,
  genbank: flatFileParser(GENBANK),
  embl: flatFileParser(EMBL),
  gff3: parseGff3,
  gfa: parseGfa,
  table: parseTable,
  sequence: parseSequence,
};

export interface SequenceInput {
  kind: "sequences";
  file: string;
  format: SequenceFormat;
  chunks: Chunks;
  /** Whether an error more likely means that the file is no sequence at all. */
  mayBeProse?: boolean;
}

export interface ReadSettings extends TableHints {
  warn(message: string): void;
  /** Given where the records of several files are not told apart. */
  seenNames?: SeenNames;
}

export class BatchReader {
  readonly #reading: Reading;
  readonly #parser: AsyncGenerator<void>;
  readonly #guess: AlphabetGuess;
  #seenNames: SeenNames | undefined;
  #wantedResidues = 0;

  constructor({ file, format, chunks, mayBeProse }: SequenceInput, settings: ReadSettings) {
    const { alphabet, sequenceColumn, warn, seenNames = new SeenNames() } = settings;
    const topics = new Set<string>();
    const note = (message: string, topic = message) => {
      if (!topics.has(topic)) warn(`${file}: ${message}`);
      topics.add(topic);
    };
    const cursor = new Cursor(file, chunks, mayBeProse ? "; --input text reads the file as plain text" : "");
    const isFull = () => this.#reading.batch.isFull(this.#wantedResidues);
    this.#reading = { cursor, note, alphabet, sequenceColumn, isFull } as Reading;
    this.#parser = PARSERS[format](this.#reading);
    this.#guess = new AlphabetGuess(alphabet, note);
    this.#seenNames = seenNames;
  }

  /** Refills the batch with whole records, until it has this many residues. Returns false if none was left. */
  async read(batch: RecordBatch, wantedResidues = BATCH_RESIDUES): Promise<boolean> {
    batch.clear(this.#reading.cursor.file);
    this.#reading.batch = batch;
    // The guess must not depend on the caller's batch size, which follows the number of threads.
    this.#wantedResidues = this.#guess.isDecided ? wantedResidues : BATCH_RESIDUES;
    await this.#parser.next();
    batch.alphabet = this.#guess.of(batch.residues);
    this.#checkNames(batch);
    return batch.count > 0;
  }

  close(): Promise<void> {
    return this.#reading.cursor.close();
  }

  #checkNames({ names, nameBounds, count }: RecordBatch): void {
    for (let record = 0; record < count && this.#seenNames; record++) {
      if (!this.#seenNames.isRepeated(names, nameBounds[record], nameBounds[record + 1])) continue;
      const name = decodeGuessing(names.subarray(nameBounds[record], nameBounds[record + 1])).slice(0, 80);
      this.#reading.note(`several records are named "${name}", so their rows cannot be told apart; rename them`);
      this.#seenNames = undefined;
    }
  }
}
