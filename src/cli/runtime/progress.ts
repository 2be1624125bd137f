// A progress bar and a closing line, only on a terminal and only for long work.

import type { Progress } from "../../scan/meter.js";
import { type ErrorWriter, messageLine } from "./messages.js";

const QUIET_MS = 1000;
const REDRAW_MS = 200;
const BAR_CELLS = 20;
const ERASE_LINE = "\r\x1b[K";

function scaled(count: number): string {
  const rounded = (unit: number) => Number((count / unit).toPrecision(3));
  if (count >= 1e9) return `${rounded(1e9)} G`;
  if (count >= 1e6) return `${rounded(1e6)} M`;
  if (count >= 1e3) return `${rounded(1e3)} k`;
  return `${rounded(1)}`;
}

function duration(seconds: number): string {
  const whole = Math.ceil(seconds);
  return whole < 60 ? `${whole} s` : `${Math.floor(whole / 60)} min ${whole % 60} s`;
}

export function progressLine({ totalBytes, doneBytes, symbols, isLoaded }: Progress, seconds: number): string {
  if (symbols === 0) return `${isLoaded ? "working" : "reading"}, ${duration(seconds)}`;
  const rate = `${scaled(symbols)} symbols, ${scaled(symbols / seconds)}/s`;
  if (!totalBytes || doneBytes === 0) return rate;
  const share = Math.min(1, doneBytes / totalBytes);
  const bar = "#".repeat(Math.floor(share * BAR_CELLS)).padEnd(BAR_CELLS, ".");
  return `[${bar}] ${Math.floor(100 * share)}%  ${rate}, ${duration((seconds * (1 - share)) / share)} left`;
}

export class ProgressBar {
  readonly #started = performance.now();
  #timer: NodeJS.Timeout | undefined;
  #isDrawn = false;
  #isDrawing = false;

  constructor(
    readonly progress: Progress,
    readonly write: ErrorWriter,
  ) {}

  get #elapsed(): number {
    return performance.now() - this.#started;
  }

  start(): void {
    this.#timer = setInterval(() => this.#draw(), REDRAW_MS).unref();
  }

  /** A message takes the bar's line, and the bar comes back below it. */
  say(message: string): Promise<void> {
    return this.#replaceWith(messageLine(message));
  }

  /** Settles once the line is clear. */
  stop(): Promise<void> {
    clearInterval(this.#timer);
    return this.#replaceWith("");
  }

  /** The line to close with, if one is due. */
  closingLine(): string | undefined {
    if (this.#elapsed < QUIET_MS) return undefined;
    const { symbols } = this.progress;
    const seconds = this.#elapsed / 1000;
    return `${scaled(symbols)} symbols in ${seconds.toFixed(1)} s, ${scaled(symbols / seconds)}/s`;
  }

  #replaceWith(text: string): Promise<void> {
    const erase = this.#isDrawn ? ERASE_LINE : "";
    this.#isDrawn = false;
    return this.write(erase + text);
  }

  async #draw(): Promise<void> {
    if (this.#elapsed < QUIET_MS || this.#isDrawing) return;
    const line = progressLine(this.progress, this.#elapsed / 1000);
    this.#isDrawn = true;
    this.#isDrawing = true;
    await this.write(`${ERASE_LINE}${line.slice(0, (process.stderr.columns || 80) - 1)}`);
    this.#isDrawing = false;
  }
}
