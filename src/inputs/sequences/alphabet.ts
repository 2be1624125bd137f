// Whether a file is DNA or protein.
import { code } from "../../bytes/ascii.js";
import { type Alphabet, GAPS, MATCHING } from "../../core/residues.js";

const AMBIGUITY_CODES = "RYSWKMBDHV";
const NO_NUCLEOTIDE = "EFIJLOPQZ";

/** DNA is nearly all plain bases. N and X count for neither side: both mask either kind. */
const LEAST_BASE_SHARE = 0.9;
const STRAY_SHARE = 0.01;
/** A real protein is about a third letters that are no nucleotide code. */
const SURE_PROTEIN = { letters: 100, share: 0.2 };
const PEPTIDE_LENGTH = 50;

const [N, X] = ["N", "X"].map(code);
/** This many residues other than N and X are counted, and then a sample with a stride that is no likely period. */
const FULLY_COUNTED = 2 ** 18;
const SAMPLE_STRIDE = 251;
const MAX_SAMPLES = 2 ** 14;

/** Decides once per file, on its first residues that tell, and warns where another reading was possible. */
export class AlphabetGuess {
  #decided: Alphabet | undefined;

  constructor(
    readonly named: Alphabet | undefined,
    readonly note: (message: string) => void,
  ) {}

  /** The alphabet of the next residues of the file. */
  of(residues: Uint8Array): Alphabet {
    if (this.named) return this.named;
    const count = letterCounter(residues, this.#decided ? 0 : FULLY_COUNTED);
    const [bases, foreign] = [count(MATCHING.dna), count(NO_NUCLEOTIDE)];
    const telling = bases + foreign + count(AMBIGUITY_CODES);
    const mostlyBases = bases >= LEAST_BASE_SHARE * telling;

    const isFirst = !this.#decided;
    if (isFirst && telling > 0) {
      this.#decided = !mostlyBases && foreign > STRAY_SHARE * telling ? "protein" : "dna";
      const sure = telling >= SURE_PROTEIN.letters && foreign >= SURE_PROTEIN.share * telling;
      if (this.#decided === "protein" && !sure) this.note("read as protein; --alphabet dna overrides that");
    }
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
}

function letterCounter(residues: Uint8Array, fullyCounted: number): (letters: string) => number {
  const counts = new Uint32Array(256);
  const stride = SAMPLE_STRIDE * Math.ceil(residues.length / SAMPLE_STRIDE / MAX_SAMPLES);
  for (let at = 0, telling = 0; at < residues.length; at += telling < fullyCounted ? 1 : stride) {
    const residue = residues[at];
    counts[residue]++;
    if (residue !== N && residue !== X) telling++;
  }
  return (letters) => [...letters].reduce((sum, letter) => sum + counts[code(letter)], 0);
}
