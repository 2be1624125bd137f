// A repeat above its unit, copy by copy, as in TRF's pages:
//
//                      *
//          18 CAG CAG CTG CA- CAG
//           1 CAG CAG CAG CAG CAG
import { DELETION, INSERTION, MISMATCH, visitSteps } from "../../alignment/cigar.js";
import type { Dna } from "../../approximate/bases.js";
import { latin1 } from "../../bytes/encoding.js";
import type { Hit } from "../../repeats/hit.js";

const WIDTH = 65;
const NUMBER_WIDTH = 11;

/** Some columns of the alignment, with the position and the column of the unit at which they start. */
interface Block {
  position: number;
  column: number;
  marks: string;
  bases: string;
  unit: string;
}

/** A gap of the input would be read as one of the alignment, and a line with any other sign not at all. */
export const lettersOf = ({ bytes, zero }: Dna, from: number, to: number): string =>
  latin1(bytes, zero + from, zero + to).replace(/[^ACGTUBDHVRYKMSWXN]/g, "N");

/** A block is a copy, or a line's worth of a long unit. No insertion cuts one: RepeatMasker reads only whole copies. */
function visitBlocks(dna: Dna, hit: Hit, visit: (block: Block) => void): void {
  const unit = latin1(hit.unit);
  let block: Block = { position: hit.start, column: 0, marks: "", bases: "", unit: "" };
  visitSteps(hit, (step, whole, position, column) => {
    for (let left = whole; left > 0; ) {
      if (step !== INSERTION && column % WIDTH === 0 && block.bases) {
        visit(block);
        block = { position, column, marks: "", bases: "", unit: "" };
      }
      const count = step === INSERTION ? left : Math.min(left, WIDTH - (column % WIDTH));
      block.marks += (step === MISMATCH ? "*" : " ").repeat(count);
      block.bases += step === DELETION ? "-".repeat(count) : lettersOf(dna, position, position + count);
      block.unit += step === INSERTION ? "-".repeat(count) : unit.slice(column, column + count);
      if (step !== DELETION) position += count;
      column += count;
      left -= count;
    }
  });
  visit(block);
}

export function writeAlignedCopies(write: (text: string) => void, dna: Dna, hit: Hit): void {
  const numbered = (number: number | "", text: string) => `${String(number).padStart(NUMBER_WIDTH)} ${text}\n`;
  let line: Block | undefined;
  const endLine = () => {
    if (!line) return;
    const { position, column, marks, bases, unit } = line;
    write(`${numbered("", marks)}${numbered(position + 1, bases)}${numbered(column + 1, unit)}\n`);
  };
  visitBlocks(dna, hit, (block) => {
    if (line?.column === 0 && line.bases.length + block.bases.length < WIDTH) {
      for (const part of ["marks", "bases", "unit"] as const) line[part] += ` ${block[part]}`;
    } else {
      endLine();
      line = block;
    }
  });
  endLine();
}
