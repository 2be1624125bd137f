// `repetend trf` beside TRF, as a pipeline runs either: the whole command, with its files.
import { readFileSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import { fastaFile } from "./inputs.js";
import { COMMAND, table } from "./measure.js";
import { samples, timed } from "./rivals.js";
import { seeded } from "./texts.js";

export interface TrfSettings {
  files: string[];
  reads: number;
}

const PARAMETERS = "2 7 7 80 10 50 500";
const READ_LENGTH = 150;
const CONSENSUS_COLUMN = 13;

/** The rows of a .dat file or of -ngs, by their record, stretch and consensus. */
function rowsByKey(text: string): Map<string, string> {
  const rows = new Map<string, string>();
  let heading = "";
  for (const line of text.split("\n")) {
    if (/^(@|Sequence: )/.test(line)) heading = line;
    if (!/^\d/.test(line)) continue;
    const cells = line.split(" ");
    rows.set(`${heading} ${cells[0]} ${cells[1]} ${cells[CONSENSUS_COLUMN]}`, line);
  }
  return rows;
}

/** Twins are two programs' rows with the same stretch and consensus. `rows` counts TRF's. */
export function twinsOf(ours: string, trf: string): { rows: number; twins: [ours: string, trf: string][] } {
  const [ourRows, trfRows] = [rowsByKey(ours), rowsByKey(trf)];
  const twins = [...trfRows].flatMap(([key, row]): [string, string][] => {
    const twin = ourRows.get(key);
    return twin ? [[twin, row]] : [];
  });
  return { rows: trfRows.size, twins };
}

function* readsOf(bases: Buffer, count: number): Generator<Buffer> {
  const random = seeded(1);
  for (let read = 0; read < count; read++) {
    const start = random(Math.max(1, bases.length - READ_LENGTH));
    yield bases.subarray(start, start + READ_LENGTH);
  }
}

/** In the folder of `path`, which is a scratch file. */
function runThere(program: string[], path: string, flags: string, times: number): { seconds: number; rows: string } {
  const command = `cd "$1" && shift && "$@" ${PARAMETERS} ${flags}`;
  const { seconds, printed } = timed(command, [dirname(path), ...program, path], times);
  const dat = `${path}.${PARAMETERS.replaceAll(" ", ".")}.dat`;
  const rows = flags.includes("-ngs") ? printed : readFileSync(dat, "utf8");
  rmSync(dat, { force: true });
  if (!/^\d/m.test(rows)) throw new Error(`${program.join(" ")} gave no rows with ${flags}`);
  return { seconds, rows };
}

export function trfSuite({ files, reads }: TrfSettings): void {
  const print = table(
    `The whole command on one thread, at \`${PARAMETERS}\`. A twin has the same stretch and consensus.`,
    ...["input", "flags", "TRF, s", "repetend, s", "times TRF", "TRF's rows", "with a twin, %", "twins equal, %"],
  );
  const compare = (name: string, path: string, flags: string) => {
    const trf = runThere(["trf"], path, flags, 1);
    const ours = runThere([process.execPath, COMMAND, "trf"], path, `${flags} -t 1`, 3);
    const { rows, twins } = twinsOf(ours.rows, trf.rows);
    const equal = twins.filter(([a, b]) => a === b).length;
    const shares = [(100 * twins.length) / rows, (100 * equal) / twins.length];
    print(name, `\`${flags}\``, trf.seconds, ours.seconds, trf.seconds / ours.seconds, rows, ...shares);
  };
  for (const { name, bases, whole } of samples(files)) {
    const path = fastaFile("sample.fa", [bases]);
    compare(name, path, "-d -m -h");
    compare("", path, "-h -ngs");
    const readsPath = fastaFile("reads.fa", readsOf(whole, reads));
    compare(`${reads.toLocaleString("en")} reads of ${READ_LENGTH} bases`, readsPath, "-h -ngs");
  }
}
