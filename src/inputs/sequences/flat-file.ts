// GenBank and EMBL: a line that names the record, annotations, a line that announces the residues, and "//".
import { code, isBlank } from "../../bytes/ascii.js";
import { grouped } from "../../bytes/display.js";
import { utf8 } from "../../bytes/encoding.js";
import type { Cursor } from "./cursor.js";
import { awaitResidues, notAResidue, Omissions, type Parser, type Reading } from "./parser.js";
import { nameOfLine } from "./record-batch.js";

/** Patterns for a line without its indent. A keyword in lower case needs more beside it, since it may be a word. */
interface Dialect {
  name: string;
  opening: RegExp;
  residuesFollow: RegExp;
}

export const GENBANK: Dialect = {
  name: "GenBank",
  opening: /^(LOCUS\s+\S|[Ll][Oo][Cc][Uu][Ss]\s.*\d\s+(bp|aa|rc|BP|AA)\b)/,
  residuesFollow: /^(ORIGIN\b|[Oo][Rr][Ii][Gg][Ii][Nn]\s*$)/,
};
export const EMBL: Dialect = {
  name: "EMBL",
  opening: /^(ID {3}\s*\S|[Ii][Dd]\s.*;.*\d\s+(bp|aa|BP|AA)\b)/,
  residuesFollow: /^SQ\b/i,
};

/** The length, with whatever has run into it. */
const DECLARED_LENGTH = /\s(\S*\d)\s+(?:bp|aa)\b/i;
/** A submission has no accession yet. Its name is on a line of its own. */
const PLACEHOLDER = "XXX";
const SUBMITTED_NAME = /^AC\s+\*\s*_(\S+?);?(\s|$)/i;
/** A line that is indented this much more than its record goes on from the one above, whatever it opens with. */
const CONTINUATION = 12;
const LOOSE_RESIDUES = /^(>|[\d\s]*[ACGTUN]{10}[ACGTUN\d\s]{10})/i;

export function flatFileParser(dialect: Dialect): Parser {
  return async function* (reading) {
    const omissions = new Omissions("record", "download it with one, or as FASTA");
    for (let isFirst = true; await findRecord(reading, dialect, isFirst); isFirst = false) {
      if (reading.isFull()) yield;
      await readRecord(reading, dialect, omissions);
    }
    omissions.report(reading);
  };
}

/** Passes a title or a remark, but nothing that has lost its first line. Returns whether a record opens next. */
async function findRecord({ cursor, note }: Reading, dialect: Dialect, isFirst: boolean): Promise<boolean> {
  let remark: number | undefined;
  for (; await cursor.nextLine(); cursor.skipLine()) {
    const line = cursor.text().trim();
    if (dialect.opening.test(line)) break;
    if (line === "" || line === "//") continue;
    remark ??= cursor.line;
    if (dialect.residuesFollow.test(line) || LOOSE_RESIDUES.test(line)) {
      throw cursor.error(`residues stand outside any ${dialect.name} record`);
    }
  }
  if (remark && isFirst && cursor.isEmpty) throw cursor.error(`no ${dialect.name} record opens here or below`, remark);
  if (remark && !isFirst) note(`line ${remark}: text outside any ${dialect.name} record is left out`, "remark");
  return !cursor.isEmpty;
}

async function readRecord(reading: Reading, dialect: Dialect, omissions: Omissions): Promise<void> {
  const { cursor, batch } = reading;
  const [first, firstLine, indent] = [cursor.text().trim(), cursor.line, indentOf(cursor)];
  let name = /^\S+\s+([^\s;]*)/.exec(first)?.[1] ?? "";
  const truncated = () => cursor.error(`record ${name} is truncated: it has no closing "//"`);

  for (cursor.skipLine(); ; cursor.skipLine()) {
    if ((cursor.isEmpty || !cursor.hasLine()) && !(await cursor.nextLine())) throw truncated();
    if (indentOf(cursor) >= indent + CONTINUATION) continue;
    const line = cursor.text().trim();
    if (dialect.opening.test(line)) throw truncated();
    if (line.startsWith("//")) break;
    if (name.toUpperCase() === PLACEHOLDER) name = SUBMITTED_NAME.exec(line)?.[1] ?? name;
    if (!dialect.residuesFollow.test(line)) continue;
    cursor.skipLine();
    break;
  }
  if (!(await awaitResidues(reading))) throw truncated();
  await cursor.awaitLine();
  if (cursor.byte !== code("/") || !cursor.text().startsWith("//")) throw notAResidue(cursor);
  cursor.at += 2;

  const length = String(batch.recordLength);
  const declared = DECLARED_LENGTH.exec(first)?.[1];
  const isJoined = declared === name;
  if (batch.recordLength === 0) {
    omissions.add(name, firstLine);
    if (declared !== length) return;
  } else if (
    isJoined ? !name.endsWith(length) : /^\d+$/.test(declared ?? "") && Number(declared) !== batch.recordLength
  ) {
    const claim = isJoined
      ? "ends in another length than its"
      : `declares ${grouped(Number(declared))} residues but has`;
    throw cursor.error(`record ${name} ${claim} ${grouped(batch.recordLength)}`);
  } else omissions.hasOthers = true;
  if (isJoined) name = name.slice(0, -length.length);
  batch.nameRecord(name ? utf8(name) : nameOfLine(firstLine));
  batch.closeRecord();
}

function indentOf({ bytes, at, lineEnd }: Cursor): number {
  let end = at;
  while (end < lineEnd && isBlank(bytes[end])) end++;
  return end - at;
}
