// Known units from FASTA, as people save them: in any case, wrapped, as RNA, and with a few ambiguity codes.
import { grouped, printable } from "../bytes/display.js";
import { utf8 } from "../bytes/encoding.js";
import { FileError } from "../bytes/errors.js";
import { RANK, setsOf } from "./base-sets.js";
import type { KnownUnit } from "./known-units.js";
import { CODES, rootOf } from "./motif-patterns.js";

const STRAY = new RegExp(`[^${CODES.slice(1)}U]`, "iu");
/** Spaces, and the gaps of a consensus that was taken from an alignment. */
const FILLER = /[\s.-]/g;
/** Protein can be spelled with ambiguity codes alone. */
const MOST_AMBIGUOUS = 0.4;

export function readUnits(file: string, text: string, longest: number): KnownUnit[] {
  const records = new Map<string, { line: number; parts: string[] }>();
  const fault = (line: number, cause: string) => new FileError(file, `line ${line}: ${cause}`);
  let parts: string[] | undefined;
  for (const [index, raw] of text.split(/\r\n?|\n/).entries()) {
    const [line, content] = [index + 1, raw.trim()];
    if (content === "" || content.startsWith(";")) continue;
    if (content.startsWith(">")) {
      const [name] = content.slice(1).trim().split(/\s/);
      if (name === "") throw fault(line, "this unit has no name");
      const first = records.get(name)?.line;
      if (first) throw fault(line, `the name "${printable(name)}" is there twice, first on line ${first}`);
      parts = [];
      records.set(name, { line, parts });
      continue;
    }
    if (!parts) throw fault(line, 'units must be FASTA, which opens with a line such as ">name"');
    const letters = content.replace(FILLER, "");
    const stray = STRAY.exec(letters)?.[0];
    if (stray) throw fault(line, `"${printable(stray)}" is no base; units must be DNA or RNA, not protein or text`);
    parts.push(letters);
  }
  if (records.size === 0) throw new FileError(file, "it is empty, but --units needs at least one unit, as FASTA");

  return Array.from(records, ([name, record]) => {
    const letters = record.parts.join("").toUpperCase().replaceAll("U", "T");
    const refuse = (cause: string) => fault(record.line, `the unit "${printable(name)}" ${cause}`);
    if (letters === "") throw refuse("has no bases");
    if (letters.length > longest) throw refuse(`is longer than the greatest period, ${grouped(longest)}`);
    const bases = setsOf(utf8(rootOf([...letters]).join("")));
    if (bases.filter((set) => RANK[set] < 0).length > MOST_AMBIGUOUS * bases.length)
      throw refuse("has too many ambiguity codes; units must be DNA or RNA, not protein");
    return { name, bases };
  });
}
