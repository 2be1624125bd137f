// The totals, maps and longest repeats of a sequence file or a long text.

import { joined } from "../src/bytes/chunks.js";
import { decodeUtf8, utf8 } from "../src/bytes/encoding.js";
import { recognize } from "../src/inputs/recognize.js";
import { inOwnTerms } from "../src/options/messages.js";
import { SCAN_OPTIONS, type ScanOptions, typedOptions } from "../src/options/scan.js";
import { searchSettings } from "../src/options/search.js";
import { type Findings, searchOf } from "../src/outputs/report/data.js";
import { ReportSink } from "../src/outputs/report/sink.js";
import { scan } from "../src/scan/scan.js";
import type { Runtime, Source } from "../src/scan/source.js";
import { chunksOf, gunzip } from "./bytes.js";
import { ONLY_BASES } from "./pasted.js";
import { codePoints } from "./roots.js";

/** Runs of a least length, or approximate repeats by the command's defaults. */
export type Wanted = Pick<ScanOptions, "minLength" | "approximate" | "sensitive">;

export interface Survey extends Findings {
  warnings: string[];
}

/** Also the name of a text's one record. */
const FILE = "text";

/** A page has no threads, and numbers a text's characters as the figure does. */
const PAGE: Runtime = {
  async readText({ chunks, doubt }, warn) {
    const parts: Uint8Array[] = [];
    for await (const chunk of chunks) parts.push(chunk.slice());
    const bytes = joined(parts);
    const advice = doubt?.(bytes);
    if (advice) warn(`read as plain text; ${advice}`);
    const symbols = Int32Array.from(codePoints(decodeUtf8(bytes)));
    return {
      symbols,
      decode: decodeUtf8,
      spell: (from, to) => utf8(String.fromCodePoint(...symbols.subarray(from, to))),
    };
  },
};

/** Only what is typed may be a text. */
const sourceOf = (given: Blob | string): Source => ({
  name: FILE,
  size: () => Number.NaN,
  async open(settings) {
    const open = (more = {}) => recognize(FILE, chunksOf(new Blob([given])), { ...settings, ...more }, gunzip);
    const input = await open();
    if (typeof given === "string") return input.kind === "text" || !input.mayBeProse ? input : open({ by: "char" });
    if (input.kind === "text") throw new Error("it is not FASTA or another sequence format; paste a text instead");
    return input;
  },
});

export async function survey(given: Blob | string, wanted: Wanted): Promise<Survey> {
  const search = wanted.approximate ? searchOf(searchSettings(wanted)) : undefined;
  const name = given instanceof File ? given.name : undefined;
  const findArguments = [name ?? "FILE", ...typedOptions(wanted, SCAN_OPTIONS).flatMap((typed) => typed.split(" "))];
  const sink = new ReportSink({ hasSeveralFiles: false, search, findArguments });
  const warnings: string[] = [];
  const warn = (message: string) => void warnings.push(forThePage(message));
  // Typed bases may be too few, or too ambiguous, to be recognised.
  const isBases = wanted.approximate && typeof given === "string" && ONLY_BASES.test(given);
  const request = { ...wanted, input: isBases ? "sequence" : "auto", runtime: PAGE, warn } as const;
  await scan([sourceOf(given)], request, sink);
  return { ...sink.finish(), files: [name ?? "pasted"], fileCount: 1, warnings };
}

/** The page names the file itself, and has none of the command's options. */
export const forThePage = (message: string): string => inOwnTerms(message.replace(`${FILE}: `, ""), {});
