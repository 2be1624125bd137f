// The map's controls: choosing a record, zooming, and reading values with a pointer or the keyboard.
import { periodLabel } from "../../summary/periods.js";
import { bandOf, bandRange, OUTSIDE, UNKNOWN } from "../bands.js";
import type { Findings, ListedRun, Noun, SymbolName } from "../data.js";
import type { Maps, Track } from "../tracks.js";
import { readBounds } from "./bounds.js";
import { button, element, labelled, note, redrawn, section } from "./dom.js";
import { figureDownloads, fileName } from "./downloads.js";
import type { View } from "./map-cells.js";
import { bandEdges, drawFigure, type Figure } from "./map-figure.js";
import { counted, number, percent } from "./words.js";

const LEAST_BINS_IN_VIEW = 8;
const LEAST_DRAG_PIXELS = 5;
const HINT =
  "Drag to zoom, point for values. Keys: arrows move the cursor, + and − zoom, Shift with ← or → pans, 0 resets.";

const clamp = (value: number, least: number, most: number): number => Math.min(most, Math.max(least, value));
const endOf = ({ from, length }: Track): number => from + length;

export class RepeatMap {
  readonly node: HTMLElement;
  /** Called when the view changes. */
  readonly onMove: (() => void)[] = [];
  readonly #hasRegions: boolean;
  readonly #maps: Maps;
  readonly #symbol: SymbolName;
  readonly #noun: Noun;
  readonly #tracks: Track[];
  readonly #select = element("select", { onchange: () => this.#show(this.#tracks[this.#select.selectedIndex]) });
  readonly #bounds = [0, 1].map(() =>
    element("input", { className: "position", autocomplete: "off", onchange: () => this.#takeBounds() }),
  );
  readonly #plot = element("div", { className: "plot", tabIndex: 0, role: "application", ariaLabel: `Map. ${HINT}` });
  readonly #marker = element("div", { className: "marker", hidden: true });
  readonly #readout = element("p", { className: "readout", role: "status" }, HINT);
  readonly #remark = element("p", { className: "remark", role: "alert" });
  readonly #caption = note();
  #view: View;
  #figure: Figure | undefined;
  #cursor = { position: 0, band: 0 };
  #dragStart: number | undefined;

  constructor(findings: Findings, noun: Noun) {
    const { maps, records, symbolName: symbol, hasRegions } = findings;
    this.#hasRegions = hasRegions;
    this.#noun = noun;
    this.#maps = maps;
    this.#symbol = symbol;
    this.#tracks = records > 1 ? [maps.overview, ...maps.records] : maps.records;
    this.#view = { track: this.#tracks[0], from: this.#tracks[0].from, to: endOf(this.#tracks[0]) };
    const extent = (track: Track) =>
      hasRegions && track !== maps.overview
        ? `${number(track.from)}–${number(endOf(track))}`
        : counted(track.length, symbol);
    this.#select.append(...this.#tracks.map((track) => new Option(`${track.name} (${extent(track)})`)));
    const controls = element(
      "div",
      { className: "controls" },
      labelled("Record", this.#select),
      labelled("From", this.#bounds[0]),
      labelled("To", this.#bounds[1]),
      element(
        "div",
        {},
        button("Zoom in", () => this.#zoom(1 / 2)),
        button("Zoom out", () => this.#zoom(2)),
        button("Reset", () => this.#show(this.#view.track)),
      ),
      figureDownloads(() => fileName(findings, "map", ...this.viewInName()), this.#plot),
    );
    this.node = section(
      "map",
      "Where the repeats are",
      controls,
      this.#remark,
      this.#plot,
      this.#readout,
      this.#caption,
    );
    this.#listen();
    redrawn(this.#plot, () => this.#draw());
  }

  get view(): View {
    return this.#view;
  }

  /** The view, for the page's address. Records count from 1. */
  get state(): Record<string, string> {
    const { track, from, to } = this.#view;
    const record = track === this.#tracks[0] ? "" : String((track.record ?? 0) + 1);
    return { record, from: from > track.from ? String(from) : "", to: to < endOf(track) ? String(to) : "" };
  }

  restore({ record, from = "", to = "" }: Record<string, string | undefined>): void {
    const track = this.#trackOf(Number(record) - 1) ?? this.#tracks[0];
    const [start, end] = readBounds([from, to], track).bounds ?? [track.from, endOf(track)];
    this.#move({ track, from: start, to: end });
  }

  hasRecord(record: number): boolean {
    return this.#trackOf(record) !== undefined;
  }

  showRecord(record: number): void {
    this.#show(this.#trackOf(record) ?? this.#tracks[0]);
    this.#plot.focus();
  }

  hasInView({ record, offset, start, end }: ListedRun): boolean {
    const { track, from, to } = this.#view;
    if (track === this.#maps.overview) return offset + start < to && offset + end > from;
    return record === track.record && start < to && end > from;
  }

  viewInWords(): string {
    const { track, from, to } = this.#view;
    const name = track === this.#maps.overview ? track.name.toLowerCase() : track.name;
    return track.from === 0 && to - from === track.length ? name : `${name}: ${number(from)}–${number(to)}`;
  }

  viewInName(): string[] {
    const { track, from, to } = this.#view;
    return to - from === track.length ? [track.name] : [track.name, `${from}-${to}`];
  }

  /** Shows a run with its surroundings, in its record's map if that has one. */
  reveal({ record, offset, start, end, period }: ListedRun): void {
    const track = this.#trackOf(record) ?? this.#tracks[0];
    const position = (track === this.#maps.overview ? offset : 0) + (start + end) / 2;
    const reach = Math.max(2 * (end - start), 32 * track.binWidth);
    this.#show(track, position - reach, position + reach);
    this.#plot.focus();
    this.#point(position, bandOf(period));
  }

  #trackOf(record: number): Track | undefined {
    return this.#tracks.find((track) => track.record === record);
  }

  #listen(): void {
    const plot = this.#plot;
    const pixel = (event: PointerEvent) => event.clientX - plot.getBoundingClientRect().left;
    const position = (at: number) => clamp(this.#figure?.x.invert?.(at), this.#view.from, this.#view.to);
    const follow = (event: PointerEvent) => {
      if (!this.#figure) return;
      const period = this.#figure.y.invert?.(event.clientY - plot.getBoundingClientRect().top);
      this.#point(position(pixel(event)), bandOf(clamp(Math.round(period), 1, 2 ** 31)));
      if (this.#dragStart === undefined) return;
      const ends = [this.#dragStart, pixel(event)].map(position).sort((a, b) => a - b);
      this.#mark(ends, this.#figure.y.domain as number[]);
    };
    plot.onpointermove = follow;
    plot.onpointerdown = (event) => {
      if (event.button !== 0) return;
      follow(event);
      this.#dragStart = pixel(event);
      plot.setPointerCapture(event.pointerId);
    };
    plot.onpointerup = (event) => {
      const ends = [this.#dragStart ?? pixel(event), pixel(event)].sort((a, b) => a - b);
      if (ends[1] - ends[0] >= LEAST_DRAG_PIXELS) this.#show(this.#view.track, position(ends[0]), position(ends[1]));
    };
    plot.onlostpointercapture = () => {
      this.#dragStart = undefined;
    };
    plot.onkeydown = (event) => {
      if (!event.ctrlKey && !event.metaKey && !event.altKey && this.#press(event)) event.preventDefault();
    };
  }

  /** Returns whether the key is one of the map's. */
  #press({ key, shiftKey }: KeyboardEvent): boolean {
    const { track, from, to } = this.#view;
    let { position, band } = this.#cursor;
    const step = key === "ArrowRight" ? 1 : key === "ArrowLeft" ? -1 : 0;
    const pan = (step * (to - from)) / 4;
    if (step && shiftKey) {
      this.#show(track, from + pan, to + pan);
      position += pan;
    } else if (step) position += step * (this.#figure?.binWidth ?? 1);
    else if (key === "ArrowUp" || key === "ArrowDown") band += key === "ArrowUp" ? 1 : -1;
    else if (key === "+" || key === "=") this.#zoom(1 / 2, position);
    else if (key === "-") this.#zoom(2, position);
    else if (key === "0") this.#show(track);
    else return false;
    this.#point(position, band);
    return true;
  }

  #takeBounds(): void {
    const { track } = this.#view;
    const { bounds, remark } = readBounds(
      this.#bounds.map(({ value }) => value),
      track,
    );
    if (bounds) this.#move({ track, from: bounds[0], to: bounds[1] });
    this.#remark.textContent = remark;
  }

  /** The pivot keeps its place on the screen. */
  #zoom(factor: number, pivot = (this.#view.from + this.#view.to) / 2): void {
    const { track, from, to } = this.#view;
    this.#show(track, pivot - factor * (pivot - from), pivot + factor * (to - pivot));
  }

  #show(track: Track, from = track.from, to = endOf(track)): void {
    // A view that was typed may be narrower, and is not widened by a pan.
    const least = Math.min(LEAST_BINS_IN_VIEW * track.binWidth, this.#view.to - this.#view.from);
    const span = Math.round(clamp(to - from, least, track.length));
    const start = clamp(Math.round((from + to - span) / 2), track.from, endOf(track) - span);
    this.#move({ track, from: start, to: start + span });
  }

  #move(view: View): void {
    this.#view = view;
    this.#remark.textContent = "";
    if (this.#plot.clientWidth > 0) this.#draw();
    for (const listener of this.onMove) listener();
  }

  #draw(): void {
    const { track, from, to } = this.#view;
    const { overview, records, recordsWithRuns } = this.#maps;
    const endToEnd = {
      place: this.#hasRegions ? "the records’ regions, end to end" : "all records, end to end",
      records,
    };
    const labels = { symbol: this.#symbol, ...(track === overview ? endToEnd : { place: track.name, records: [] }) };
    const figure = drawFigure(this.#view, labels, this.#plot.clientWidth);
    this.#figure = figure;
    this.#cursor.position = (from + to) / 2;
    this.#select.selectedIndex = this.#tracks.indexOf(track);
    this.#bounds[0].value = number(from);
    this.#bounds[1].value = number(to);
    this.#marker.hidden = true;
    this.#readout.textContent = HINT;
    this.#plot.replaceChildren(figure.svg, this.#marker);
    const width = counted(figure.binWidth, this.#symbol);
    const finest = figure.binWidth === track.binWidth ? ", the finest that this map holds" : "";
    const others = recordsWithRuns - records.length;
    this.#caption.textContent = `Each cell is ${width} wide${finest}. Its shade is the share of its known ${this.#symbol}s inside ${this.#noun}s of those periods.`;
    if (figure.cells.some(({ band }) => band === OUTSIDE))
      this.#caption.append(` Hatched parts show only the ${this.#noun}s that reach into a region.`);
    if (others > 0)
      this.#caption.append(
        ` Of the ${number(recordsWithRuns)} records with ${this.#noun}s, the ${number(records.length)} longest have a map of their own. Left out of the menu: ${number(others)}, which are only in “${overview.name}”.`,
      );
  }

  #point(wantedPosition: number, wantedBand: number): void {
    if (!this.#figure) return;
    const { binWidth, bands, cells } = this.#figure;
    const { track, from, to } = this.#view;
    const [position, band] = [clamp(wantedPosition, from, to - 1), clamp(wantedBand, 0, bands - 1)];
    this.#cursor = { position, band };
    const start = position - ((position - track.from) % binWidth);
    const end = Math.min(endOf(track), start + binWidth);
    const [covered, unknown, outside] = [band, UNKNOWN, OUTSIDE].map((row) =>
      cells.find((cell) => cell.band === row && cell.from === start),
    );
    const record =
      track === this.#maps.overview &&
      this.#maps.records.find(({ offset, length }) => offset <= start && end <= offset + length);
    const [name, zero] = record ? [record.name, record.offset - record.from] : [track.name, 0];
    this.#readout.textContent = [
      `${name}: ${number(start - zero)}–${number(end - zero)}`,
      `period ${periodLabel(bandRange(band))}`,
      `${counted(covered?.count ?? 0, this.#symbol)} covered (${percent(covered?.share ?? 0)})`,
      ...(unknown ? [`${number(unknown.count)} unknown`] : []),
      ...(outside ? [`${number(outside.count)} outside the regions`] : []),
    ].join(" · ");
    this.#mark([Math.max(from, start), Math.min(to, end)], bandEdges(band));
  }

  #mark(positions: number[], periods: number[]): void {
    const [left, right] = positions.map((position) => this.#figure?.x.apply(position));
    const [bottom, top] = periods.map((period) => this.#figure?.y.apply(period));
    this.#marker.style.cssText = `left:${left}px;top:${top}px;width:${right - left}px;height:${bottom - top}px`;
    this.#marker.hidden = false;
  }
}
