// Where results go. Writes are synchronous, so a slow reader holds the work back instead of filling memory.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as afterSignals } from "node:timers/promises";
import { isatty } from "node:tty";
import { ByteWriter } from "./byte-writer.js";
import { STANDARD_INPUT } from "./chunks.js";
import { errorCode, fileError, UsageError } from "./errors.js";
import { BLOCK_BYTES, compressBlock, END_BLOCK } from "./gzip.js";

const BUFFER_BYTES = 2 ** 16;
/** One `write` call takes less than 2 GiB. */
const MAX_WRITE = 2 ** 30;
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const DESCRIPTORS: Record<string, number> = { "-": 1, "/dev/stdout": 1, "/dev/stderr": 2 };

/** The reader has all it wants, as `head` does. */
export class OutputClosed extends Error {}

interface Target {
  descriptor: number;
  commit(): void;
  abandon(): void;
}

/** Runs `produce`. A regular file at `path` appears whole if that succeeds, and otherwise stays as it was. */
export async function withOutput<T>(
  path: string | undefined,
  inputs: string[],
  produce: (out: ByteWriter, isTerminal: boolean) => Promise<T>,
): Promise<T> {
  const attempt = <R>(action: () => R): R => {
    try {
      return action();
    } catch (error) {
      if (error instanceof UsageError) throw error;
      throw errorCode(error) === "EPIPE" ? new OutputClosed() : fileError(path ?? "standard output", "write", error);
    }
  };
  const target = attempt(() => openTarget(path ?? "-", inputs));
  try {
    const write = (bytes: Uint8Array) => attempt(() => writeAll(target.descriptor, bytes));
    const blocks = /\.b?gz$/i.test(path ?? "") ? new BlockCompressor(write) : undefined;
    const out = new ByteWriter(BUFFER_BYTES, blocks ? (bytes) => blocks.add(bytes) : write);
    const result = await produce(out, isatty(target.descriptor));
    out.flush();
    blocks?.finish();
    // An interrupt during a stretch of synchronous work is only delivered now.
    await afterSignals();
    attempt(target.commit);
    return result;
  } finally {
    target.abandon();
  }
}

function openTarget(path: string, inputs: string[]): Target {
  const inherited = DESCRIPTORS[path] ?? Number(/^\/(?:dev|proc\/self)\/fd\/(\d+)$/.exec(path)?.[1]);
  const existing = inherited >= 0 ? fs.fstatSync(inherited) : fs.statSync(path, { throwIfNoEntry: false });
  if (existing?.isFile() && inputs.some((input) => isSameFile(input, existing))) {
    throw new UsageError(`${path === "-" ? "standard output" : `-o ${path}`} is also an input; write to another file`);
  }
  if (inherited >= 0) return { descriptor: inherited, commit() {}, abandon() {} };
  if (!existing || existing.isFile()) return openReplacement(followLinks(path), existing);
  const descriptor = fs.openSync(path, "w");
  return { descriptor, commit() {}, abandon: () => fs.closeSync(descriptor) };
}

function isSameFile(input: string, output: fs.Stats): boolean {
  const stats = input === STANDARD_INPUT ? fs.fstatSync(0) : fs.statSync(input, { throwIfNoEntry: false });
  return stats?.dev === output.dev && stats.ino === output.ino;
}

/** Unlike `realpath`, this follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** Writes beside the file and renames, which is atomic. */
function openReplacement(path: string, existing: fs.Stats | undefined): Target {
  if (existing) fs.accessSync(path, fs.constants.W_OK);
  const unique = Math.random().toString(36).slice(2, 10);
  const partial = join(dirname(path), `.${basename(path).slice(0, 50)}.${unique}.partial`);
  const descriptor = fs.openSync(partial, "wx");
  let open = true;
  const close = () => {
    if (!open) return;
    open = false;
    fs.closeSync(descriptor);
  };
  const abandon = () => {
    for (const signal of SIGNALS) process.off(signal, interrupt);
    process.off("exit", abandon);
    close();
    fs.rmSync(partial, { force: true });
  };
  const interrupt = (signal: NodeJS.Signals) => {
    abandon();
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  process.on("exit", abandon);
  const commit = () => {
    if (existing) fs.fchmodSync(descriptor, existing.mode);
    close();
    fs.renameSync(partial, path);
  };
  return { descriptor, commit, abandon };
}

const sleeper = new Int32Array(new SharedArrayBuffer(4));

function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let at = 0, pause = 0; at < bytes.length; ) {
    try {
      at += fs.writeSync(descriptor, bytes.subarray(at, at + MAX_WRITE));
      pause = 0;
    } catch (error) {
      // A pipe that was opened non-blocking is full.
      if (errorCode(error) !== "EAGAIN") throw error;
      pause = Math.min(2 * pause + 0.02, 20);
      Atomics.wait(sleeper, 0, 0, pause);
    }
  }
}

/** Blocks end at fixed offsets, so the file does not depend on how its bytes arrived. */
class BlockCompressor {
  readonly #block = new Uint8Array(BLOCK_BYTES);
  #filled = 0;

  constructor(readonly write: (bytes: Uint8Array) => void) {}

  add(bytes: Uint8Array): void {
    for (let at = 0; at < bytes.length; ) {
      const part = bytes.subarray(at, at + BLOCK_BYTES - this.#filled);
      this.#block.set(part, this.#filled);
      at += part.length;
      this.#filled = (this.#filled + part.length) % BLOCK_BYTES;
      if (this.#filled === 0) this.write(compressBlock(this.#block));
    }
  }

  finish(): void {
    if (this.#filled > 0) this.write(compressBlock(this.#block.subarray(0, this.#filled)));
    this.write(END_BLOCK);
  }
}
