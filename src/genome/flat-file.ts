// GenBank and EMBL: a line that names the record, annotations, a line that announces the residues, and "//".
import { code } from "../io/ascii.js";
import { grouped } from "../io/display.js";
import type { Cursor } from "./cursor.js";
import { AS_TEXT, awaitResidues, notAResidue, type Parser, skipByteOrderMark } from "./parser.js";

interface Dialect {
  name: string;
  /** Captures the record's name. */
  opening: RegExp;
  residuesFollow: RegExp;
}

export const GENBANK: Dialect = { name: "GenBank", opening: /^LOCUS[ \t]+(\S+)/, residuesFollow: /^ORIGIN\b/ };
export const EMBL: Dialect = { name: "EMBL", opening: /^ID {3}\s*([^\s;]+)/, residuesFollow: /^SQ\b/ };

const DECLARED_LENGTH = /\s(\d+) (?:bp|aa)\b/i;

export function flatFileParser({ name, opening, residuesFollow }: Dialect): Parser {
  return async (cursor, batch, wantedResidues) => {
    while (!batch.isFull(wantedResidues)) {
      const isFirst = cursor.line === 1;
      if (!(await cursor.awaitContent())) return false;
      if (await skipByteOrderMark(cursor)) continue;
      // A release file opens with a title. After a record, any other line is a sign of damage.
      const first = await findLine(cursor, isFirst ? opening : /^/);
      const recordName = opening.exec(first ?? "")?.[1];
      if (!first || !recordName) throw cursor.error(`no ${name} record opens here; ${AS_TEXT}`);
      batch.openRecord(Buffer.from(recordName, "latin1"));
      cursor.skipLine();

      const truncated = () => cursor.error(`record ${recordName} is truncated: it has no closing "//"`);
      const last = await findLine(cursor, new RegExp(`${residuesFollow.source}|^//|${opening.source}`));
      if (last === undefined || opening.test(last)) throw truncated();
      const hasResidues = residuesFollow.test(last);
      if (hasResidues) cursor.skipLine();
      batch.markResidues(cursor);
      if (!(await awaitResidues(cursor, batch))) throw truncated();
      await cursor.awaitLine();
      if (cursor.byte !== code("/") || !cursor.lineText().startsWith("//")) throw notAResidue(cursor);

      const declared = Number(DECLARED_LENGTH.exec(first)?.[1] ?? batch.recordLength);
      if (declared !== batch.recordLength) {
        const found = hasResidues
          ? `has ${grouped(batch.recordLength)}`
          : "has no sequence of its own; download it with one";
        throw cursor.error(`record ${recordName} declares ${grouped(declared)} residues but ${found}`);
      }
      cursor.skipLine();
      batch.closeRecord();
    }
    return true;
  };
}

/** Moves to the start of the next line that matches, and returns it. */
async function findLine(cursor: Cursor, pattern: RegExp): Promise<string | undefined> {
  while (!cursor.isEmpty || (await cursor.refill())) {
    if (!cursor.hasLine()) await cursor.awaitLine();
    const line = cursor.lineText();
    if (pattern.test(line)) return line;
    cursor.skipLine();
  }
  return undefined;
}
