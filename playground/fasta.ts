// FASTA by the command's rules, without the Node buffers that its reader is built on.
import { BATCH_RESIDUES, IS_RESIDUE, LINE_OF_BASES, NO_COORDINATE, opensComment } from "../src/genome/fasta-rules.js";
import { byteTable, CR, code, isBlank, LF } from "../src/io/ascii.js";

export interface FastaBatch {
  /** In upper case, and valid until the next batch is asked for. */
  residues: Uint8Array;
  records: { name: string; from: number; to: number }[];
}

const KEPT_LINE_BYTES = 250;
const HEADER = code(">");
const RESIDUE = IS_RESIDUE.map((is, byte) => (is ? code(String.fromCharCode(byte).toUpperCase()) : 0));
/** Blanks and a byte-order mark. */
const INDENT = byteTable(/[\s\xef\xbb\xbf]/);
const decoder = new TextDecoder();

class FastaParser {
  #residues = new Uint8Array(2 * BATCH_RESIDUES);
  #length = 0;
  #records: FastaBatch["records"] = [];
  #open: { name: string; from: number } | undefined;
  #line = 1;
  #previous = 0;
  #opensLine = true;
  /** The start of the current line, if that is a header, a comment or a title. */
  #remark: number[] | undefined;

  *read(chunk: Uint8Array): Generator<FastaBatch> {
    for (let at = 0; at < chunk.length; at++) {
      const byte = chunk[at];
      if (byte !== LF && byte !== CR) this.#take(byte);
      else if (byte === CR || this.#previous !== CR) {
        const opensRecord = this.#remark?.[0] === HEADER;
        this.#endLine();
        if (opensRecord && this.#length >= BATCH_RESIDUES) yield this.#takeBatch();
      }
      this.#previous = byte;
    }
  }

  finish(): FastaBatch {
    const isEmpty = this.#previous === 0;
    this.#endLine();
    if (!this.#open && !isEmpty) throw new Error('no line opens with ">", so this is not FASTA');
    this.#closeRecord();
    return this.#takeBatch();
  }

  #take(byte: number): void {
    if (this.#opensLine) {
      if (INDENT[byte]) return;
      if (byte === HEADER || opensComment(byte) || !this.#open) this.#remark = [];
      this.#opensLine = false;
    }
    if (this.#remark) {
      if (this.#remark.length < KEPT_LINE_BYTES) this.#remark.push(byte);
    } else if (RESIDUE[byte]) {
      if (this.#length === this.#residues.length) this.#grow();
      this.#residues[this.#length++] = RESIDUE[byte];
    } else if (!isBlank(byte) && !NO_COORDINATE[byte]) {
      throw new Error(`line ${this.#line}: ${JSON.stringify(String.fromCharCode(byte))} cannot stand in a sequence`);
    }
  }

  #endLine(): void {
    const remark = this.#remark && decoder.decode(Uint8Array.from(this.#remark));
    if (remark?.startsWith(">")) {
      this.#closeRecord();
      this.#open = { name: remark.slice(1).trim().split(/\s/)[0] || `line${this.#line}`, from: this.#length };
    } else if (remark && LINE_OF_BASES.test(remark)) {
      throw new Error(`line ${this.#line}: residues stand above the first ">" header; this page takes FASTA only`);
    }
    this.#remark = undefined;
    this.#opensLine = true;
    this.#line++;
  }

  #closeRecord(): void {
    if (this.#open) this.#records.push({ ...this.#open, to: this.#length });
  }

  /** Only between records. */
  #takeBatch(): FastaBatch {
    const batch = { residues: this.#residues.subarray(0, this.#length), records: this.#records.splice(0) };
    this.#length = 0;
    if (this.#open) this.#open.from = 0;
    return batch;
  }

  #grow(): void {
    const larger = new Uint8Array(2 * this.#length);
    larger.set(this.#residues);
    this.#residues = larger;
  }
}

export async function* readFasta(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<FastaBatch> {
  const parser = new FastaParser();
  for await (const chunk of chunks) yield* parser.read(chunk);
  yield parser.finish();
}
