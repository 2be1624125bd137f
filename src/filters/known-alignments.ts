// For `copies --units`: in place of a cluster's rows, alignments of its stretches to the known units themselves. They
// never overlap, and have no higher order.
import { DRAFT } from "../../kernel/approximate/layout.js";
import { visitShares } from "../alignment/shares.js";
import { Aligner } from "../approximate/aligner.js";
import { WholeRecord } from "../approximate/bases.js";
import { createHeap } from "../approximate/loops/heap.js";
import type { Settings } from "../approximate/settings.js";
import { isRepeat } from "../approximate/settings.js";
import { code } from "../bytes/ascii.js";
import { latin1 } from "../bytes/encoding.js";
import type { RecordSubject, Subject } from "../core/subject.js";
import type { Hit } from "../repeats/hit.js";
import { changedHit } from "../repeats/hit.js";
import { type Found, type HitTable, hitTable } from "../repeats/table.js";
import { lettersOf, otherStrandOf } from "../units/base-sets.js";
import type { KnownPlacement, KnownUnits } from "../units/known-units.js";
import type { ClusterRule } from "./overlaps/cluster-rule.js";

/** Copies that are 75% like the unit still gain at these. */
const MILD_SCORES = { match: 2, mismatch: 3, gap: 4 };
/** An alignment starts from so many bases that the unit has too. Chance ones grow with the period. */
const anchorLength = (period: number): number => Math.min(period, 5 + Math.ceil(Math.log2(period) / 2));
const [T, U] = ["T", "U"].map(code);

interface Stretch extends Omit<KnownPlacement, "turn"> {
  start: number;
  end: number;
}

export class KnownAlignments implements ClusterRule {
  /** The search may break an array at a few worn bases, in the middle of a copy. */
  readonly gap = 50;
  readonly #aligner: Aligner;

  constructor(
    readonly units: KnownUnits,
    readonly settings: Settings,
  ) {
    this.#aligner = new Aligner(createHeap(settings.engine));
    this.#aligner.configure({ ...settings, scores: MILD_SCORES, minScore: 1 });
  }

  settle(rows: Found, firsts: Uint32Array, _ends: Uint32Array, clusters: number, subject: Subject): Found {
    const hits: Hit[] = [];
    for (let cluster = 0; cluster < clusters; cluster++) {
      for (const stretch of this.#stretchesOf(rows as HitTable, firsts, cluster))
        this.#align(subject as RecordSubject, stretch, hits);
    }
    return hitTable(hits);
  }

  /** Each base goes to its best row, and neighbours of one family and strand are joined. */
  #stretchesOf(members: HitTable, firstMembers: Uint32Array, cluster: number): Stretch[] {
    const stretches: Stretch[] = [];
    visitShares({ members, firstMembers }, cluster, (row, start, end) => {
      const [placement, last] = [this.units.place(members.hits[row].unit), stretches.at(-1)];
      if (!placement) return;
      if (last?.family === placement.family && last.strand === placement.strand) last.end = end;
      else stretches.push({ ...placement, start, end });
    });
    return stretches;
  }

  /** Where an alignment breaks off, the next starts from the next anchor. */
  #align({ residues, zero }: RecordSubject, { family, strand, start, end }: Stretch, hits: Hit[]): void {
    const aligner = this.#aligner;
    const isRna = residues.subarray(zero + start, zero + end).find((base) => base === T || base === U) === U;
    const unit = lettersOf(strand === "+" ? family.bases : otherStrandOf(family.bases)).map((base) =>
      isRna && base === T ? U : base,
    );
    const [period, twice, width] = [unit.length, latin1(unit).repeat(2), anchorLength(unit.length)];
    for (let free = start, at = start; at + width <= end; at++) {
      const phase = twice.indexOf(latin1(residues, zero + at, zero + at + width));
      if (phase < 0) continue;
      aligner.heap.bytes.set(unit.subarray(phase), DRAFT);
      aligner.heap.bytes.set(unit.subarray(0, phase), DRAFT + period - phase);
      aligner.guessFromDraft(at - free, period);
      const dna = { bytes: residues, zero: zero + free, length: end - free };
      const bases = new WholeRecord(aligner.heap, dna, this.settings.maxUnknown);
      const hit = aligner.align(bases) && isRepeat(aligner, this.settings) ? aligner.hit(bases) : undefined;
      at = Math.max(at, free + aligner.end - 1);
      if (!hit) continue;
      const turn = (period - twice.indexOf(latin1(hit.unit))) % period;
      this.units.remember(hit.unit, { family, strand, turn });
      hits.push(changedHit(hit, { start: free + hit.start, end: free + hit.end }));
      free += hit.end;
    }
  }
}
