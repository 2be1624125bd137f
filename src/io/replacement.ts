// A file that appears whole or not at all: it is written beside its place and renamed, which is atomic.
import * as fs from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorCode, FileError, reasonOf } from "../bytes/errors.js";
import { onInterrupt } from "./interrupts.js";

const OWNER_ONLY = 0o600;
const STICKY = 0o1000;
const REFUSALS = ["EACCES", "EPERM", "EROFS"];

/** A hidden name that no other run has. */
export function partialBeside(path: string): string {
  const unique = Math.random().toString(36).slice(2, 10);
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${unique}.partial`);
}

export class Replacement {
  readonly descriptor: number;
  readonly #path: string;
  readonly #partial: string;
  readonly #existing: fs.Stats | undefined;
  readonly #release: () => void;
  readonly #remove = () => fs.rmSync(this.#partial, { force: true });
  #isOpen = true;

  /** `name` is a regular file, or nothing yet. */
  constructor(name: string) {
    this.#path = followLinks(name);
    this.#existing = fs.statSync(this.#path, { throwIfNoEntry: false });
    const folder = resolve(dirname(this.#path));
    const refusal = (reason: string) => new FileError(name, `cannot write in the folder ${folder}: ${reason}`);
    if (this.#existing) {
      fs.accessSync(this.#path, fs.constants.W_OK);
      if (isKeptForOwner(folder, this.#existing)) throw refusal("only a file's owner may replace it there");
    }
    this.#partial = partialBeside(this.#path);
    // An interrupt leaves the descriptor open: another thread may be writing to it.
    this.#release = onInterrupt(this.#remove);
    try {
      this.descriptor = fs.openSync(this.#partial, "wx", this.#existing && this.#existing.mode & OWNER_ONLY);
    } catch (error) {
      this.#release();
      throw REFUSALS.includes(errorCode(error) ?? "") ? refusal(reasonOf(error)) : error;
    }
    process.on("exit", this.#remove);
  }

  commit(): void {
    if (this.#existing) copyAccess(this.#existing, this.descriptor);
    this.#close();
    fs.renameSync(this.#partial, this.#path);
  }

  /** Always due. Without a commit before it, the file stays as it was. */
  dispose(): void {
    this.#remove();
    process.off("exit", this.#remove);
    this.#release();
    this.#close();
  }

  #close(): void {
    if (!this.#isOpen) return;
    this.#isOpen = false;
    fs.closeSync(this.descriptor);
  }
}

/** Unlike `realpath`, this follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  if (!fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  return followLinks(resolve(fs.realpathSync(dirname(path)), fs.readlinkSync(path)));
}

/** In a sticky folder the rename would be refused, after all the work. */
function isKeptForOwner(folder: string, file: fs.Stats): boolean {
  const { mode, uid } = fs.statSync(folder);
  return (mode & STICKY) !== 0 && ![0, uid, file.uid].includes(process.geteuid?.() ?? 0);
}

/** Where the group cannot be kept, the new group and the others get only what both had. */
function copyAccess({ mode, uid, gid }: fs.Stats, descriptor: number): void {
  const giveTo = (owner: number): boolean => {
    try {
      fs.fchownSync(descriptor, owner, gid);
      return true;
    } catch {
      return false;
    }
  };
  const created = fs.fstatSync(descriptor);
  const keepsGroup = giveTo(uid) || giveTo(created.uid) || created.gid === gid;
  const shared = mode & (mode >> 3) & 0o7;
  fs.fchmodSync(descriptor, keepsGroup ? mode & 0o777 : (mode & 0o700) | (shared << 3) | shared);
}
