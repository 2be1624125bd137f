// A search for the costliest text: a seeded climb over recipes, on the work that the kernel counts.
import { Kernel } from "../src/runs/engines/kernel.js";
import { type Random, seeded } from "./texts.js";

/** A text is words end to end. Each starts as one random letter, and goes through the steps. */
export interface Recipe {
  letters: number;
  steps: { kind: keyof typeof STEPS; size: number }[];
}

type Step = (word: number[], size: number, letter: () => number, random: Random) => number[];

const times = (word: number[], length: number): number[] => Array.from({ length }, (_, at) => word[at % word.length]);

const STEPS = {
  append: (word, size, letter) => word.concat(Array.from({ length: size }, letter)),
  repeat: (word, size) => times(word, Math.min(MAX_WORD, word.length * (1 + size))),
  "repeat up to": (word, size, _, random) =>
    times(word, Math.min(MAX_WORD, word.length + random(word.length * size + 1))),
  "change one in": (word, size, letter, random) => word.map((old) => (random(1 + size) > 0 ? old : letter())),
  "drop one in": (word, size, _, random) => word.filter((_, at) => at === 0 || random(2 + size) > 0),
  mirror: (word) => word.concat(word.toReversed()),
  "add 0.618 of itself, times": (word, size) => {
    for (let round = 0; round < size && word.length < MAX_WORD; round++)
      word = times(word, Math.round(1.618 * word.length));
    return word;
  },
} satisfies Record<string, Step>;

const MAX_WORD = 2 ** 16;
const MAX_STEPS = 6;
const TRIAL_LENGTH = 2 ** 17;
const KINDS = Object.keys(STEPS) as (keyof typeof STEPS)[];

export const described = ({ letters, steps }: Recipe): string =>
  `${letters} letters: ${steps.map(({ kind, size }) => (kind === "mirror" ? kind : `${kind} ${size}`)).join(", ")}`;

export function textOf({ letters, steps }: Recipe, length: number): Buffer {
  const [text, random] = [Buffer.alloc(length), seeded(1)];
  const letter = () => 97 + random(letters);
  for (let at = 0; at < length; ) {
    let word = [letter()];
    for (const { kind, size } of steps) word = STEPS[kind](word, size, letter, random).slice(0, MAX_WORD);
    text.set(word.slice(0, length - at), at);
    at += word.length;
  }
  return text;
}

/** Roughly, in nanoseconds each. */
const WEIGHTS = { run: 3, mediumRun: 15, pairing: 1, candidate: 4, sample: 20, comparedByte: 0.05 };

function workPerByte(kernel: Kernel, text: Buffer): number {
  const before = kernel.tally;
  kernel.reserve(text.length).set(text);
  kernel.open(0, text.length, text.length);
  kernel.findLongRuns();
  kernel.seek(0, text.length, 0);
  let work = WEIGHTS.comparedByte * kernel.work;
  for (let runs = kernel.next(); runs; runs = kernel.next()) work += WEIGHTS.run * runs.length;
  const added = (name: keyof typeof before) => kernel.tally[name] - before[name];
  work += WEIGHTS.candidate * added("mediumCandidates") + WEIGHTS.mediumRun * added("runsFiled");
  return (work + WEIGHTS.pairing * added("pairings") + WEIGHTS.sample * added("samplesChained")) / text.length;
}

function changed({ letters, steps }: Recipe, random: Random): Recipe {
  const fresh = () => ({ kind: KINDS[random(KINDS.length)], size: 1 + random(2 ** random(10)) });
  const at = random(steps.length);
  const resized = {
    ...steps[at],
    size: Math.min(4096, Math.max(1, Math.round(steps[at].size * 2 ** (random(21) / 10 - 1)))),
  };
  const choices = [
    () => ({ letters: 2 + random(3), steps }),
    () => ({ letters, steps: steps.with(at, fresh()) }),
    () => ({ letters, steps: steps.with(at, resized) }),
    () => ({
      letters,
      steps: steps.length < MAX_STEPS ? steps.toSpliced(at + random(2), 0, fresh()) : steps.toSpliced(at, 1),
    }),
  ];
  return choices[random(choices.length)]();
}

export function climb(seed: number, trials: number): Recipe {
  const [kernel, random] = [Kernel.create() as Kernel, seeded(seed)];
  let best = { recipe: { letters: 2, steps: [{ kind: "append", size: 8 }] } as Recipe, work: 0 };
  for (let trial = 0; trial < trials; trial++) {
    const recipe = changed(changed(best.recipe, random), random);
    const work = workPerByte(kernel, textOf(recipe, TRIAL_LENGTH));
    if (work > best.work) best = { recipe, work };
  }
  return best.recipe;
}
