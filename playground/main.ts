// The playground's inputs, and which view each of them gets.
import { periodsSection } from "../src/outputs/report/page/coverage.js";
import { button, element, section, table } from "../src/outputs/report/page/dom.js";
import { RepeatMap } from "../src/outputs/report/page/map.js";
import { totalsList } from "../src/outputs/report/page/totals.js";
import { counted, number, visible } from "../src/outputs/report/page/words.js";
import { figure } from "./figure.js";
import { explain } from "./roots.js";
import type { Survey } from "./survey.js";
import type { Answer, Question } from "./worker.js";

/** worker.ts, bundled by scripts/playground.mjs. */
declare const WORKER_SOURCE: string;

const MAX_DRAWN = 80;
const OPENS_RECORD = /^\s*[>@].*\n\s*\S/m;
const EXAMPLES = {
  "The paper's example": `aaaa${"abcabab".repeat(3)}abcabaaaaa`,
  bananatree: "bananatree",
  mississippi: "mississippi",
  Fibonacci: "abaababaabaababaababa",
  Telomere: "GATTAGGGTTAGGGTTAGGGTTACACACAG",
};

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const text = byId<HTMLTextAreaElement>("text");
const [file, least] = ["file", "least"].map(byId<HTMLInputElement>);
const [status, result] = ["status", "result"].map(byId);
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
let worker: Worker | undefined;
let current: File | string = "";

function surveyView(survey: Survey): HTMLElement[] {
  const { maps, records, symbolName, longest } = survey;
  const totals = totalsList(survey, symbolName);
  if (survey.runs === 0) return [totals];
  const rows = longest.map(({ name, start, end, period, length, unit }) => [
    visible(name),
    ...[start, end, period, length].map(number),
    element("code", {}, visible(unit)),
  ]);
  const list = table(["Record", "Start", "End", "Period", "Length", "Unit"], rows);
  return [
    totals,
    new RepeatMap(maps, records, symbolName).node,
    periodsSection(survey, symbolName),
    section("longest", "Longest runs", element("div", { className: "scrolls" }, list)),
  ];
}

function startSurvey(input: File | string): void {
  const name = typeof input === "string" ? "What you typed" : input.name;
  const minLength = Math.max(2, Math.floor(least.valueAsNumber) || 0);
  const report = (message: string) => status.replaceChildren(`${name}: ${message}`);
  report("searching…");
  worker = new Worker(workerUrl);
  worker.onerror = () => report("the search failed; the repetend command takes larger inputs.");
  worker.onmessage = ({ data }: MessageEvent<Answer>) => {
    worker?.terminate();
    if ("problem" in data) return report(`${data.problem}.`);
    report(`${[`${counted(data.runs, "run")} of length ${minLength} or more`, ...data.warnings].join("; ")}.`);
    result.replaceChildren(...surveyView(data));
  };
  worker.postMessage({ input, minLength } satisfies Question);
}

function show(input: File | string): void {
  current = input;
  // The answer to an earlier input must not arrive after this one's.
  worker?.terminate();
  status.replaceChildren();
  result.replaceChildren();
  const isShort = typeof input === "string" && [...input.slice(0, 2 * MAX_DRAWN + 1)].length <= MAX_DRAWN;
  if (!isShort || OPENS_RECORD.test(input)) startSurvey(input);
  else if (input !== "") result.append(figure(explain(input)));
}

function showText(value: string): void {
  text.value = value;
  file.value = "";
  show(value);
}

function showFile(): void {
  if (!file.files?.[0]) return;
  text.value = "";
  show(file.files[0]);
}

text.oninput = () => showText(text.value);
file.onchange = showFile;
least.onchange = () => show(current);
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  file.files = event.dataTransfer.files;
  showFile();
};
byId("examples").append(...Object.entries(EXAMPLES).map(([name, value]) => button(name, () => showText(value))));
showText(Object.values(EXAMPLES)[0]);
