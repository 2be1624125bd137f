// Files whose names are not known before the work. They wait in a hidden folder, and move out of it when all are whole.
import * as fs from "node:fs";
import { join } from "node:path";
import { ByteWriter } from "../bytes/byte-writer.js";
import { writingTo } from "./destination.js";
import { obeyInterrupts, onInterrupt } from "./interrupts.js";
import { partialBeside } from "./replacement.js";

const BUFFER_BYTES = 2 ** 16;
const MOVES_BETWEEN_SIGNALS = 256;

export interface FileSetNames {
  /** Stands for them all in a message. */
  shown: string;
  has(name: string): boolean;
}

/** In the current folder. It replaces an earlier set as a whole, whose further files would be read as part of it. */
export class FileSet {
  readonly folder: string;
  readonly #release: () => void;

  constructor(readonly names: FileSetNames) {
    this.folder = partialBeside(names.shown);
    this.#release = onInterrupt(this.#remove);
    try {
      fs.mkdirSync(this.folder);
    } catch (error) {
      this.#release();
      throw error;
    }
    process.on("exit", this.#remove);
  }

  async commit(): Promise<void> {
    const listing = (folder: string) => writingTo(this.names.shown, () => fs.readdirSync(folder));
    const written = new Set(listing(this.folder));
    const earlier = listing(".").filter((name) => this.names.has(name) && !written.has(name));
    for (const [index, name] of [...earlier, ...written].entries()) {
      writingTo(name, () => (written.has(name) ? fs.renameSync(join(this.folder, name), name) : fs.rmSync(name)));
      if ((index + 1) % MOVES_BETWEEN_SIGNALS === 0) await obeyInterrupts();
    }
  }

  /** Always due. Without a commit before it, the earlier files stay as they were. */
  dispose(): void {
    this.#remove();
    process.off("exit", this.#remove);
    this.#release();
  }

  /** Under another name, the folder gets no more files from a thread that is still at work. */
  readonly #remove = () => {
    if (!fs.existsSync(this.folder)) return;
    const closed = `${this.folder}.closed`;
    fs.renameSync(this.folder, closed);
    fs.rmSync(closed, { recursive: true, force: true, maxRetries: 3 });
  };
}

/** Fills the folder of a set, on any thread. */
export class FileSetWriter {
  #name = "";
  readonly #out = new ByteWriter(BUFFER_BYTES, (bytes) =>
    writingTo(this.#name, () => fs.appendFileSync(join(this.folder, this.#name), bytes)),
  );

  constructor(readonly folder: string) {}

  /** What is written goes to the end of this file, until the next call. */
  appendingTo(name: string): ByteWriter {
    if (name !== this.#name) this.flush();
    this.#name = name;
    return this.#out;
  }

  rename(from: string, to: string): void {
    this.flush();
    writingTo(to, () => fs.renameSync(join(this.folder, from), join(this.folder, to)));
  }

  flush(): void {
    this.#out.flush();
  }
}
