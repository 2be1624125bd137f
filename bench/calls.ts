// What programmers pass: strings, token ids, many small texts, and a first call.
import { readFileSync } from "node:fs";
import { countRuns, findRuns } from "repetend";
import type { Settings } from "./inputs.js";
import { assertSame, bestInTurn, bestOf, digest, shell, table } from "./measure.js";
import { genomeLike, proseLike } from "./texts.js";

const COMPARED_LENGTH = 2 ** 22;
const SMALL_CALLS = 1_000_000;
const SMALL_LENGTH = 100;

/** Each word's number by first appearance. */
function tokenIds(text: string): Uint32Array {
  const ids = new Map<string, number>();
  return Uint32Array.from(text.match(/\w+|\S/g) ?? [], (word) => ids.get(word) ?? ids.set(word, ids.size).size - 1);
}

export function callsSuite({ files }: Settings): void {
  const print = table("Calls.", "work", "ms", "against", "ms", "ratio");
  const compare = (work: string, against: string, [ours, other]: number[]) =>
    print(work, 1000 * ours, against, 1000 * other, ours / other);
  const bytes = files.length > 0 ? readFileSync(files[0]) : proseLike(2 ** 24);
  const text = bytes.toString("latin1");
  assertSame("a string and its bytes", digest(text), digest(bytes));
  compare("the text as a string", "its bytes", bestInTurn(5, [() => digest(text), () => digest(bytes)]));

  const tokens = tokenIds(text);
  assertSame("token ids, the two engines", digest(tokens), digest(tokens, { engine: "portable" }));
  const asMany = bytes.subarray(0, tokens.length);
  compare(
    "its token ids in a Uint32Array",
    "as many bytes",
    bestInTurn(5, [() => digest(tokens), () => digest(asMany)]),
  );

  const underCompare = <T>(work: string, input: ArrayLike<T>, order: (a: T, b: T) => number) => {
    const calls = (["auto", "portable"] as const).map((engine) => () => countRuns(input, { compare: order, engine }));
    assertSame(`${work}, the two engines`, calls[0](), calls[1]());
    compare(work, "the portable engine", bestInTurn(3, calls));
  };
  const some = text.slice(0, COMPARED_LENGTH);
  const collator = new Intl.Collator("en", { sensitivity: "base" });
  underCompare("its bytes without case, by compare", bytes.subarray(0, some.length), (a, b) => (a | 32) - (b | 32));
  underCompare("its letters under Intl.Collator", some, collator.compare);
  underCompare("its words under Intl.Collator", some.split(/\s+/), collator.compare);
  for (const [name, kinds] of [
    ["of 8 kinds", 8],
    ["of many kinds", 2 ** 16],
  ] as const) {
    const objects = Array.from(tokens.subarray(0, some.length), (id) => ({ kind: id % kinds }));
    underCompare(`an object per token, ${name}`, objects, (a, b) => a.kind - b.kind);
  }

  const bases = genomeLike(2 ** 25);
  const { count } = digest(bases);
  const touch = () => [0, 1, 2].map(() => new Uint32Array(count).fill(1));
  const [kept, streamed, touched] = bestInTurn(5, [() => findRuns(bases), () => digest(bases), touch]);
  compare("findRuns on 32 MiB of DNA", "runBatches twice, and touching the result", [kept, 2 * streamed + touched]);

  const small = Array.from({ length: 1000 }, (_, k) =>
    bases.toString("latin1", k * SMALL_LENGTH, (k + 1) * SMALL_LENGTH),
  );
  const callMany = (engine: "auto" | "portable") => () => {
    for (let call = 0; call < SMALL_CALLS; call++) findRuns(small[call % small.length], { engine });
  };
  compare(
    "a million calls on 100 symbols",
    "the portable engine",
    bestInTurn(2, [callMany("auto"), callMany("portable")]),
  );

  const firstCall = `const start = performance.now();
    (await import(${JSON.stringify(import.meta.resolve("repetend"))})).findRuns("bananatree");
    const ms = performance.now() - start; console.log(ms)`;
  const node = (script: string) => shell('"$@"', process.execPath, "--input-type=module", "-e", script);
  const added = Math.min(...Array.from({ length: 15 }, () => Number(node(firstCall)) / 1000));
  compare("importing and the first call", "Node's start-up", [added, bestOf(15, () => node(""))]);
}
