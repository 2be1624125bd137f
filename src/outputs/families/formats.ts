// The formats of `repetend families`. No cell holds a user's text.
import type { Family } from "./family.js";

const COLUMNS = ["family", "period", "arrays", "bases", "percent", "higherOrder", "unit"] as const;
const FASTA_LINE = /.{1,60}/g;

const cellsOf = (family: Family) =>
  COLUMNS.map((name) => (name === "percent" ? family.percent.toFixed(2) : (family[name] ?? ".")));

export const FAMILY_FORMATS: Record<string, (families: Family[]) => string> = {
  tsv: (families) => [COLUMNS, ...families.map(cellsOf)].map((cells) => `${cells.join("\t")}\n`).join(""),
  jsonl: (families) => families.map((family) => `${JSON.stringify(family, [...COLUMNS])}\n`).join(""),
  fasta: (families) => families.map(({ family, unit }) => `>${family}\n${unit.replace(FASTA_LINE, "$&\n")}`).join(""),
};
