// What the charts' axes have in common.
import type { SymbolName } from "../data.js";

export const PLOT_STYLE = { fontSize: "12px", fontFamily: "inherit", overflow: "visible" };
export const CENTRED = { labelAnchor: "center", labelArrow: "none" } as const;

/** The unit for an axis that reaches this far. */
export function axisUnit(reach: number, symbol: SymbolName): { size: number; name: string } {
  const step = Math.min(3, Math.max(0, Math.floor(Math.log10(reach / 2) / 3)));
  const names =
    symbol === "base"
      ? ["bp", "kb", "Mb", "Gb"]
      : ["", "thousand ", "million ", "billion "].map((many) => `${many}${symbol}s`);
  return { size: 1000 ** step, name: names[step] };
}

/** 1, 2, 5, 10 and so on, or only the powers of ten where those would be too many. */
export function periodTicks(greatest: number, most: number): number[] {
  const ticks = (steps: number[]) =>
    Array.from({ length: 10 }, (_, power) => steps.map((step) => step * 10 ** power))
      .flat()
      .filter((tick) => tick <= greatest);
  return ticks([1, 2, 5]).length <= most ? ticks([1, 2, 5]) : ticks([1]);
}

export const periodAxis = (symbol: SymbolName) => ({
  ...CENTRED,
  label: `Period (${axisUnit(1, symbol).name})`,
  text: (period: number) => period.toLocaleString("en-US", { notation: period < 10_000 ? "standard" : "compact" }),
});
