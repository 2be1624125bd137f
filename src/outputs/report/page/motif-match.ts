// Whether a unit is one of some motifs, as for --motif: in any rotation, and in DNA on either strand.
import { utf8 } from "../../../bytes/encoding.js";
import type { Alphabet } from "../../../core/residues.js";
import { BORDER, textRootOf } from "../../../filters/motifs.js";
import type { SymbolUnit } from "../../../inputs/text/text-input.js";
import { MotifPatterns } from "../../../units/motif-patterns.js";
import type { ListedRun, SymbolName } from "../data.js";

export const motifsIn = (text: string): string[] =>
  text
    .split(",")
    .map((motif) => motif.trim())
    .filter(Boolean);

type Test = (row: Pick<ListedRun, "unit" | "period">) => boolean;

export function motifTest(motifs: string[], symbol: SymbolName): Test {
  const tests: Test[] = [];
  const isMixed = symbol === "symbol";
  for (const motif of motifs) {
    if (symbol === "base" || isMixed) tests.push(sequenceTest(motif, "dna"));
    if (symbol === "residue") tests.push(sequenceTest(motif, "protein"));
    else if (symbol !== "base")
      tests.push(textTest(motif, symbol === "word" || symbol === "line" ? symbol : undefined));
  }
  return (row) => tests.some((test) => test(row));
}

/** What is being typed may be no motif yet, and then matches nothing. */
function sequenceTest(motif: string, alphabet: Alphabet): Test {
  try {
    const patterns = new MotifPatterns([motif], alphabet);
    return ({ unit, period }) =>
      unit.length === period && /^[A-Z]+$/.test(unit) && Boolean(patterns.place(utf8(unit), 0, period));
  } catch {
    return () => false;
  }
}

function textTest(motif: string, by: SymbolUnit | undefined): Test {
  const root = textRootOf(motif, by);
  const rotations = BORDER + [...root, ...root].join(BORDER) + BORDER;
  return ({ unit, period }) =>
    period === root.length && rotations.includes(BORDER + textRootOf(unit, by).join(BORDER) + BORDER);
}
