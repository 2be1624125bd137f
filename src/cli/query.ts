// From a command's options to its query.
import { loadText } from "../inputs/text/load.js";
import { Crew } from "../pipeline/crew.js";
import { openInput } from "../pipeline/input.js";
import { Motifs } from "../queries/motifs.js";
import { Regions } from "../queries/regions.js";
import type { ScanOptions } from "./options.js";

export const motifsOf = ({ motif, by }: ScanOptions): Motifs | undefined => motif && new Motifs(motif, by);

export async function loadRegions(options: ScanOptions, warn: (message: string) => void): Promise<Regions | undefined> {
  const { region: texts = [], regions: files = [] } = options;
  if (texts.length + files.length === 0) return undefined;
  const regions = new Regions(texts, warn);
  for (const path of files) {
    const { file, chunks } = await openInput(path, { input: "auto", by: "line" }, new Crew(1, warn));
    regions.addBed(file, await loadText(file, chunks));
  }
  return regions;
}
