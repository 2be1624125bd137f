// The playground's inputs, and which view each of them gets.
import { button } from "../src/outputs/report/page/dom.js";
import { counted } from "../src/outputs/report/page/words.js";
import { figure } from "./figure.js";
import { joinedBases } from "./pasted.js";
import { explain } from "./roots.js";
import type { Wanted } from "./survey.js";
import { surveyView } from "./survey-view.js";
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
/** A made-up minisatellite between two flanks. Its copies have substitutions, an insertion and a deletion. */
const MUTATED = [
  "TCGATTCAAGCT",
  "ACAGGGGTGTGGGG",
  "ACAGGGGTGTGGGG",
  "ACAGGGGTCTGGGG",
  "ACAGGGGTGTGGGG",
  "ACAGGGTGTGGGG",
  "ACAGGGGTGTGGGG",
  "ACATAGGGGTGTGGGG",
  "ACAGGGGTGTGGGG",
  "ATAGGGGTGTGGGG",
  "ACAGGGGTGTGGGG",
  "CTTCGAATCCTA",
].join("");

const byId = <T extends HTMLElement>(id: string): T => document.getElementById(id) as T;
const text = byId<HTMLTextAreaElement>("text");
const [file, least, approximate, sensitive] = ["file", "least", "approximate", "sensitive"].map(byId<HTMLInputElement>);
const [status, result] = ["status", "result"].map(byId);
const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: "text/javascript" }));
let worker: Worker | undefined;
let current: File | string = "";

function startSurvey(input: File | string): void {
  const name = typeof input === "string" ? "What you typed" : input.name;
  const minLength = Math.max(2, Math.floor(least.valueAsNumber) || 0);
  const wanted: Wanted = approximate.checked ? { approximate: true, sensitive: sensitive.checked } : { minLength };
  const report = (message: string) => status.replaceChildren(`${name}: ${message}`);
  report("searching…");
  worker = new Worker(workerUrl);
  worker.onerror = () => report("the search failed; the repetend command takes larger inputs.");
  worker.onmessage = ({ data }: MessageEvent<Answer>) => {
    worker?.terminate();
    if ("problem" in data) return report(`${data.problem}.`);
    const found = data.search
      ? counted(data.runs, "approximate repeat")
      : `${counted(data.runs, "run")} of length ${minLength} or more`;
    report(`${[found, ...data.warnings].join("; ")}.`);
    result.replaceChildren(...surveyView(data));
  };
  worker.postMessage({ input, wanted } satisfies Question);
}

function show(given: File | string): void {
  current = given;
  const bases = typeof given === "string" ? joinedBases(given) : undefined;
  const input = bases ?? given;
  byId("joined").hidden = bases === undefined;
  // The address may hold a view of the earlier input.
  window.onpopstate = null;
  if (location.hash) history.replaceState(null, "", "#");
  // The answer to an earlier input must not arrive after this one's.
  worker?.terminate();
  status.replaceChildren();
  result.replaceChildren();
  least.disabled = approximate.checked;
  if (input === "") return;
  const isShort = typeof input === "string" && [...input.slice(0, 2 * MAX_DRAWN + 1)].length <= MAX_DRAWN;
  if (approximate.checked || !isShort || OPENS_RECORD.test(input)) startSurvey(input);
  else result.append(figure(explain(input)));
}

function showText(value: string): void {
  text.value = value;
  file.value = "";
  show(value);
}

function showExample(value: string): void {
  approximate.checked = value === MUTATED;
  sensitive.checked &&= approximate.checked;
  showText(value);
}

function showFile(): void {
  if (!file.files?.[0]) return;
  text.value = "";
  show(file.files[0]);
}

text.oninput = () => showText(text.value);
file.onchange = showFile;
least.onchange = () => show(current);
approximate.onchange = () => {
  sensitive.checked &&= approximate.checked;
  show(current);
};
sensitive.onchange = () => {
  approximate.checked ||= sensitive.checked;
  show(current);
};
document.ondragover = (event) => event.preventDefault();
document.ondrop = (event) => {
  if (!event.dataTransfer?.files.length) return;
  event.preventDefault();
  file.files = event.dataTransfer.files;
  showFile();
};
for (const [name, value] of Object.entries({ ...EXAMPLES, "DNA with mutations": MUTATED })) {
  byId("examples").append(button(name, () => showExample(value)));
}
showExample(Object.values(EXAMPLES)[0]);
