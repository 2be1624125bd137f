// A progress bar and a closing line, only on a terminal and only for long work.
import { isatty } from "node:tty";
import type { Progress } from "../scan/sweep.js";

const QUIET_MS = 1000;
const REDRAW_MS = 200;
const BAR_CELLS = 20;
const ERASE_LINE = "\r\x1b[K";

function scaled(count: number): string {
  const [limit, prefix] = (
    [
      [1e9, " G"],
      [1e6, " M"],
      [1e3, " k"],
    ] as const
  ).find(([least]) => count >= least) ?? [1, ""];
  return `${Number((count / limit).toPrecision(3))}${prefix}`;
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export function progressLine({ totalBytes, doneBytes, symbols }: Progress, seconds: number): string {
  if (symbols === 0) return `reading, ${duration(seconds)}`;
  const rate = `${scaled(symbols)} symbols, ${scaled(symbols / seconds)}/s`;
  if (!totalBytes || doneBytes === 0) return rate;
  const share = Math.min(1, doneBytes / totalBytes);
  const bar = "#".repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, ".");
  return `[${bar}] ${Math.floor(100 * share)}%  ${rate}, ${duration((seconds * (1 - share)) / share)} left`;
}

export class ProgressBar {
  readonly progress: Progress = { totalBytes: undefined, doneBytes: 0, symbols: 0 };
  readonly #started = performance.now();
  readonly #enabled: boolean;
  #timer: NodeJS.Timeout | undefined;
  #isDrawn = false;

  /** Rows that go to the same terminal would tear the bar. */
  constructor(quiet: boolean, outputIsTerminal: boolean) {
    this.#enabled = !quiet && isatty(2);
    if (this.#enabled && !outputIsTerminal) this.#timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  }

  get #elapsed(): number {
    return performance.now() - this.#started;
  }

  /** Clears the line, for a message. */
  erase(): void {
    if (this.#isDrawn) process.stderr.write(ERASE_LINE);
    this.#isDrawn = false;
  }

  stop(): void {
    clearInterval(this.#timer);
    this.erase();
  }

  /** The line to close with, if one is due. */
  closingLine(): string | undefined {
    if (!this.#enabled || this.#elapsed < QUIET_MS) return undefined;
    const { symbols } = this.progress;
    const seconds = this.#elapsed / 1000;
    return `${scaled(symbols)} symbols in ${seconds.toFixed(1)} s, ${scaled(symbols / seconds)}/s`;
  }

  #draw(): void {
    if (this.#elapsed < QUIET_MS) return;
    const line = progressLine(this.progress, this.#elapsed / 1000);
    process.stderr.write(`${ERASE_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.#isDrawn = true;
  }
}
