// From a command's options to its query.

import { Motifs } from "../filters/motifs.js";
import { Regions } from "../filters/regions/regions.js";
import { loadText } from "../inputs/text/load.js";
import { openInput } from "../scan/files/sources.js";
import { Scheduler } from "../scan/threads/scheduler.js";
import type { ScanOptions } from "./options.js";

export const motifsOf = ({ motif, by }: ScanOptions): Motifs | undefined => motif && new Motifs(motif, by);

export async function loadRegions(options: ScanOptions, warn: (message: string) => void): Promise<Regions | undefined> {
  const { region: texts = [], regions: files = [] } = options;
  if (texts.length + files.length === 0) return undefined;
  const regions = new Regions(texts, warn);
  for (const path of files) {
    const { file, chunks } = await openInput(path, { input: "auto", by: "line" }, new Scheduler(1, warn));
    regions.addBed(file, await loadText(file, chunks));
  }
  return regions;
}
