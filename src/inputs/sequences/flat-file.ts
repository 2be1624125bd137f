// GenBank and EMBL: a line that names the record, annotations, a line that announces the residues, and "//".
import { code, isBlank } from "../../bytes/ascii.js";
import { grouped } from "../../bytes/display.js";
import type { Cursor } from "./cursor.js";
import { awaitResidues, notAResidue, Omissions, type Parser, type Reading } from "./parser.js";
import { nameOfLine } from "./record-batch.js";

/** Patterns for a line without its indent. A keyword in lower case needs more beside it, since it may be a word. */
export interface Dialect {
  name: string;
  opening: RegExp;
  /** Either of these tells a record from a text that opens like one. */
  openingWithLength: RegExp;
  otherKeyword: RegExp;
  /** With the text as its first group. */
  description: RegExp;
  residuesFollow: RegExp;
  /** The same keyword with other words, as a line of a comment may have it. The next line tells. */
  residuesMayFollow?: RegExp;
}

export const GENBANK: Dialect = {
  name: "GenBank",
  opening: /^(LOCUS\s+\S|[Ll][Oo][Cc][Uu][Ss]\s.*\d\s+(bp|aa|rc|BP|AA)\b)/,
  openingWithLength: /\d\s+(bp|aa|rc)\b/i,
  otherKeyword: /^((DEFINITION|ACCESSION|FEATURES|ORIGIN)\b|\/\/$)/,
  description: /^DEFINITION\s+(.*)/i,
  residuesFollow: /^ORIGIN$/i,
  residuesMayFollow: /^ORIGIN\b/i,
};
export const EMBL: Dialect = {
  name: "EMBL",
  opening: /^(ID {3}\s*\S|[Ii][Dd]\s.*;.*\d\s+(bp|aa|BP|AA)\b)/,
  openingWithLength: /;.*\d\s+(bp|aa)\b/i,
  otherKeyword: /^(XX$|SQ {3}|AC {3}(\*|\S+;)|\/\/$)/,
  description: /^DE\s+(.*)/i,
  residuesFollow: /^SQ\b/i,
};

/** The length, with whatever has run into it. */
const DECLARED_LENGTH = /\s(\S*\d)\s+(?:bp|aa)\b/i;
/** After the keyword and the name. */
const CIRCULAR = /^\S+\s+\S+\s.*\bcircular\b/i;
/** A submission has no accession yet. Its name is on a line of its own. */
const PLACEHOLDER = "XXX";
const SUBMITTED_NAME = /^AC\s+\*\s*_(\S+?);?(\s|$)/i;
/** A line that is indented this much more than its record goes on from the one above, whatever it opens with. */
const CONTINUATION = 12;
const LOOSE_RESIDUES = /^(>|[\d\s]*[ACGTUN]{10}[ACGTUN\d\s]{10})/i;
/** With its position before it, as in GenBank, or after it, as in EMBL. */
const FIRST_LINE_OF_BASES = /^(1\s+[ACGTUN]{10}[A-Z\s]*|[ACGTUN]{10}[A-Z\s]*\s\d+)$/i;
const LINE_OF_RESIDUES = /^(\d+\s+\S|[ACGTUN\s]+$|[ACGTUN]{10}|[A-Z]{20})/i;
const MAX_DESCRIPTION = 2 ** 16;

/** What stands above a record's residues. */
interface Heading {
  name: string;
  description: string;
  /** The word before "bp" or "aa". */
  declared?: string;
  isCircular: boolean;
  line: number;
}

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
  const heading = await readHeading(cursor, dialect);
  if (!(await awaitResidues(reading))) throw truncated(cursor, heading);
  await cursor.awaitLine();
  if (cursor.byte !== code("/") || !cursor.text().startsWith("//")) throw notAResidue(cursor);
  cursor.at += 2;

  if (batch.recordLength > 0) omissions.hasOthers = true;
  else {
    omissions.add(heading.name, heading.line);
    // A record that declares no residues is empty. Any other has its residues elsewhere.
    if (heading.declared !== "0") return;
  }
  const name = nameAfterLengthCheck(cursor, heading, batch.recordLength);
  batch.nameRecord(name || nameOfLine(heading.line), heading.description);
  batch.closeRecord();
  if (!heading.isCircular) return;
  const loss = "a repeat across the origin of such a record is not found, or only as its two ends";
  reading.note(`line ${heading.line}: record ${name} is circular, and ${loss}`, "circular");
}

const truncated = (cursor: Cursor, { name }: Heading) =>
  cursor.error(`record ${name} is truncated: it has no closing "//"`);

/** Leaves the cursor at the residues, or at the "//" of a record that has none. */
async function readHeading(cursor: Cursor, dialect: Dialect): Promise<Heading> {
  const [first, indent] = [cursor.text().trim(), indentOf(cursor)];
  const name = /^\S+\s+([^\s;]*)/.exec(first)?.[1] ?? "";
  const [declared, isCircular] = [DECLARED_LENGTH.exec(first)?.[1], CIRCULAR.test(first)];
  const heading = { name, description: "", declared, isCircular, line: cursor.line };
  let [descriptionIndent, residuesMayFollow] = [Infinity, false];

  for (cursor.skipLine(); ; cursor.skipLine()) {
    if ((cursor.isEmpty || !cursor.hasLine()) && !(await cursor.nextLine())) throw truncated(cursor, heading);
    const lineIndent = indentOf(cursor);
    const continuesDescription = lineIndent > descriptionIndent;
    if (lineIndent >= indent + CONTINUATION && !continuesDescription && !residuesMayFollow) continue;
    const line = cursor.text().trim();
    if (line === "") continue;
    if ((residuesMayFollow ? LINE_OF_RESIDUES : FIRST_LINE_OF_BASES).test(line)) return heading;
    const isKeywordLine: boolean = lineIndent < indent + CONTINUATION;
    if (isKeywordLine && dialect.opening.test(line)) throw truncated(cursor, heading);
    if (isKeywordLine && line.startsWith("//")) return heading;
    if (isKeywordLine && dialect.residuesFollow.test(line)) break;
    residuesMayFollow = isKeywordLine && dialect.residuesMayFollow?.test(line) === true;

    if (heading.name.toUpperCase() === PLACEHOLDER) heading.name = SUBMITTED_NAME.exec(line)?.[1] ?? heading.name;
    const words = continuesDescription ? line : dialect.description.exec(line)?.[1];
    if (!continuesDescription) descriptionIndent = words === undefined ? Infinity : lineIndent;
    // A lone full stop is how both formats write an empty field.
    if (words && words !== "." && heading.description.length < MAX_DESCRIPTION) {
      heading.description += heading.description ? ` ${words}` : words;
    }
  }
  cursor.skipLine();
  return heading;
}

/** A name that has run into the declared length ends in it, and is split there. */
function nameAfterLengthCheck(cursor: Cursor, { name, declared = "" }: Heading, length: number): string {
  if (name && declared === name) {
    if (name.endsWith(String(length))) return name.slice(0, -String(length).length);
    throw cursor.error(`record ${name} ends in another length than its ${grouped(length)}`);
  }
  if (!/^\d+$/.test(declared) || Number(declared) === length) return name;
  throw cursor.error(`record ${name} declares ${grouped(Number(declared))} residues but has ${grouped(length)}`);
}

function indentOf({ bytes, at, lineEnd }: Cursor): number {
  let end = at;
  while (end < lineEnd && isBlank(bytes[end])) end++;
  return end - at;
}
