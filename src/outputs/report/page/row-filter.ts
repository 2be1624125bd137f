// The fields that narrow the table of rows.
import type { ListedRun, SymbolName } from "../data.js";
import { element, labelled } from "./dom.js";
import { motifsIn, motifTest } from "./motif-match.js";

export interface Wanted {
  name: string;
  motifs: string[];
  minPeriod: number;
  maxPeriod: number;
  minLength: number;
}

const LABELS = {
  name: "Name contains",
  motif: "Motif",
  minPeriod: "Least period",
  maxPeriod: "Greatest period",
  minLength: "Least length",
};

export class RowFilter {
  readonly onChange: (() => void)[] = [];
  readonly controls: HTMLElement[] = [];
  readonly #fields: Record<string, HTMLInputElement> = {};

  constructor(readonly symbol: SymbolName) {
    const oninput = () => {
      for (const listener of this.onChange) listener();
    };
    for (const [key, label] of Object.entries(LABELS)) {
      const kind = key === "name" || key === "motif" ? { type: "search" } : { type: "number", min: "1" };
      this.#fields[key] = element("input", { ...kind, autocomplete: "off", oninput });
      this.controls.push(labelled(label, this.#fields[key]));
    }
  }

  get state(): Record<string, string> {
    return Object.fromEntries(Object.entries(this.#fields).map(([key, { value }]) => [key, value]));
  }

  restore(state: Record<string, string | undefined>): void {
    for (const [key, field] of Object.entries(this.#fields)) field.value = state[key] ?? "";
  }

  get wanted(): Wanted {
    const { name, motif, minPeriod, maxPeriod, minLength } = this.state;
    return {
      name: name.trim().toLowerCase(),
      motifs: motifsIn(motif),
      minPeriod: Math.ceil(Number(minPeriod)),
      maxPeriod: Math.floor(Number(maxPeriod || Infinity)),
      minLength: Math.ceil(Number(minLength)),
    };
  }

  apply(rows: ListedRun[]): ListedRun[] {
    const { name, motifs, minPeriod, maxPeriod, minLength } = this.wanted;
    const hasMotif = motifTest(motifs, this.symbol);
    return rows.filter(
      (row) =>
        row.period >= minPeriod &&
        row.period <= maxPeriod &&
        row.length >= minLength &&
        (motifs.length === 0 || hasMotif(row)) &&
        (!name || row.name.toLowerCase().includes(name)),
    );
  }
}
