// Whether a file is DNA or protein.
import { code } from "../../bytes/ascii.js";
import { type Alphabet, GAPS, IS_LETTER, MATCHING } from "../../core/residues.js";

const AMBIGUITY_CODES = "RYSWKMBDHV";
const NO_NUCLEOTIDE = "EFIJLOPQZ";

/** DNA is nearly all plain bases. N and X count for neither side: both mask either kind. */
const LEAST_BASE_SHARE = 0.9;
const DIRTY_BASE_SHARE = 0.7;
const STRAY_SHARE = 0.01;
/** A real protein is about a third letters that are no nucleotide code. */
const SURE_PROTEIN = { letters: 100, share: 0.2 };
const PEPTIDE_LENGTH = 50;

const TELLING = "ABCDEFGHIJKLMOPQRSTUVWYZ";
const [N, X] = ["N", "X"].map(code);
/** So many residues other than N and X decide. The notes also see a sample, with a stride that is no likely period. */
export const DECIDING_RESIDUES = 2 ** 18;
const SAMPLE_STRIDE = 251;
const MAX_SAMPLES = 2 ** 14;

/** Decides once per file, on its first residues that tell, and warns where another reading was possible. */
export class AlphabetGuess {
  #decided: Alphabet | undefined;

  constructor(
    readonly named: Alphabet | undefined,
    readonly note: (message: string) => void,
    /** Throws if protein cannot be scanned. */
    readonly checkProtein?: () => void,
  ) {}

  /** The alphabet of the next residues of the file. */
  of(residues: Uint8Array): Alphabet {
    if (this.named) return this.named;
    const isFirst = !this.#decided;
    const letters = new LetterCounts(residues);
    if (isFirst) this.#decide(letters.addDeciding());
    const { foreign, telling, mostlyBases } = letters.addSample();
    const count = (some: string) => letters.of(some);
    const alphabet = this.#decided ?? "dna";
    const mayBePeptide = isFirst && residues.length < PEPTIDE_LENGTH && count("N") > 0;
    // A later sample can be a few letters, and those say nothing of the share of bases.
    const isAmbiguous = !mostlyBases && (isFirst || telling >= SURE_PROTEIN.letters);
    if (alphabet === "protein") {
      if (mostlyBases && telling >= SURE_PROTEIN.letters) {
        this.note("read as protein, but later records look like DNA; --alphabet settles it");
      }
    } else if (foreign > 0 || isAmbiguous || mayBePeptide) {
      this.note("read as DNA, where only A, C, G, T and U match; --alphabet protein makes the other letters match");
    } else if (count("U") > 0 && count("T") > 0) this.note("has both T and U, which do not match each other");
    if (count(GAPS) > 0) this.note("has gaps, which keep their coordinate and end a run");
    return alphabet;
  }

  #decide({ bases, foreign, telling, mostlyBases }: Shares): void {
    if (telling === 0) return;
    this.#decided = !mostlyBases && foreign > STRAY_SHARE * telling ? "protein" : "dna";
    const isSure = telling >= SURE_PROTEIN.letters && foreign >= SURE_PROTEIN.share * telling;
    if (this.#decided === "dna" || isSure) return;
    // Where only DNA will do, the way to force it is told only of letters that could be DNA.
    if (bases < DIRTY_BASE_SHARE * telling) this.checkProtein?.();
    this.note("read as protein; --alphabet dna overrides that");
  }
}

interface Shares {
  bases: number;
  foreign: number;
  telling: number;
  mostlyBases: boolean;
}

const isTelling = (residue: number): boolean => residue !== N && residue !== X && IS_LETTER[residue] === 1;

export function countTelling(residues: Uint8Array): number {
  let count = 0;
  for (let at = 0; at < residues.length; at++) if (isTelling(residues[at])) count++;
  return count;
}

class LetterCounts {
  readonly #counts = new Uint32Array(256);
  #at = 0;

  constructor(readonly residues: Uint8Array) {}

  addDeciding(): Shares {
    const [counts, residues] = [this.#counts, this.residues];
    let at = 0;
    for (
      let wanted = DECIDING_RESIDUES;
      at < residues.length && wanted > 0;
      wanted = DECIDING_RESIDUES - this.of(TELLING)
    ) {
      for (const end = Math.min(residues.length, at + wanted); at < end; at++) counts[residues[at]]++;
    }
    this.#at = at;
    return this.#shares();
  }

  /** Of the residues that are not yet counted. */
  addSample(): Shares {
    const { residues } = this;
    const stride = SAMPLE_STRIDE * Math.ceil(residues.length / SAMPLE_STRIDE / MAX_SAMPLES);
    for (let at = this.#at; at < residues.length; at += stride) this.#counts[residues[at]]++;
    return this.#shares();
  }

  of(letters: string): number {
    return [...letters].reduce((sum, letter) => sum + this.#counts[code(letter)], 0);
  }

  #shares(): Shares {
    const [bases, foreign] = [this.of(MATCHING.dna), this.of(NO_NUCLEOTIDE)];
    const telling = bases + foreign + this.of(AMBIGUITY_CODES);
    return { bases, foreign, telling, mostlyBases: bases >= LEAST_BASE_SHARE * telling };
  }
}
