// Commands that give what the page has no room for.
import type { Findings } from "../data.js";
import type { View } from "./map-cells.js";
import type { Wanted } from "./row-filter.js";

type Given = Pick<Findings, "findArguments" | "hasRegions" | "fileCount" | "symbolName" | "search">;

const quoted = (word: string): string => (/^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);

/** None where it would add to other regions, or where the page's name for the record is not the file's. */
function regionOf({ hasRegions, fileCount, symbolName }: Given, { track, from, to }: View): string[] {
  const isNamed = fileCount === 1 && ["base", "residue"].includes(symbolName) && !/^$|\\|\.\.\.$/.test(track.name);
  return isNamed && !hasRegions && track.record !== undefined ? ["--region", `${track.name}:${from + 1}-${to}`] : [];
}

/** It has only the filters that cannot change which rows are found, so it may list others too. */
export function findCommand(given: Given, view: View, { motifs, minPeriod, maxPeriod, minLength }: Wanted): string {
  const { findArguments, search } = given;
  const filters = Object.entries({
    "--motif": motifs.join(","),
    "--min-period": minPeriod > 1 && minPeriod,
    "--max-period": !search && maxPeriod < Infinity && maxPeriod,
    "--min-length": minLength > 0 && minLength,
  }).filter(([flag, value]) => value && ![flag, "--merge", "--disjoint"].some((word) => findArguments.includes(word)));
  const words = [...findArguments, ...regionOf(given, view), ...filters.flat().map(String)];
  return `repetend find ${words.map(quoted).join(" ")} -f bed`;
}
