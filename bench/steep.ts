// Texts that cost more than DNA does: known families, and the worst that a search finds.
import { countRuns } from "repetend";
import { climb, described, textOf } from "./climb.js";
import { fastaFile, type Settings, scratchFile } from "./inputs.js";
import { bestInTurn, runCommands, runPeer, table } from "./measure.js";
import { genomeLike, HARD_TEXTS, higherOrderArray, seeded, tracts } from "./texts.js";

const LENGTH = 2 ** 23;
const [CLIMBS, TRIALS] = [6, 400];

function randomText(byteOf: (random: ReturnType<typeof seeded>, at: number) => number): Buffer {
  const [text, random] = [Buffer.alloc(LENGTH), seeded(1)];
  for (let at = 0; at < LENGTH; at++) text[at] = byteOf(random, at);
  return text;
}

const FAMILIES: Record<string, () => Buffer> = {
  "a higher-order array": () => higherOrderArray(seeded(1), LENGTH),
  "two random letters": () => randomText((random) => random(2)),
  "zeros, with a 1 for one in 4": () => randomText((random) => Number(random(4) === 0)),
  "for one in 8": () => randomText((random) => Number(random(8) === 0)),
  "for one in 16": () => randomText((random) => Number(random(16) === 0)),
  "for one in 150": () => randomText((random) => Number(random(150) === 0)),
  "zeros, with any byte for one in 16": () => randomText((random) => (random(16) === 0 ? random(256) : 0)),
  "`abab…`, with one in 30 changed": () => randomText((random, at) => (random(30) === 0 ? random(4) : at % 2)),
  "tracts of up to 200 AC": () => tracts(seeded(1), LENGTH, "AC", 200),
  "of up to 300 TTAGGG": () => tracts(seeded(1), LENGTH, "TTAGGG", 300),
  "(aᵏb)ⁿ, k = 22": () => Buffer.alloc(LENGTH, `${"a".repeat(22)}b`),
  "((aᵏb)ᵏc)²": () => HARD_TEXTS.nested(LENGTH),
  "b ab aab aaab …": () => HARD_TEXTS.staircase(LENGTH),
  "(ab)ᵏ(ba)ᵏ": () => HARD_TEXTS.mirrored(LENGTH),
  "a Fibonacci word": () => HARD_TEXTS.fibonacci(LENGTH),
};

export function steepSuite({ peer }: Settings): void {
  const dna = randomText((random) => "ACGT".charCodeAt(random(4)));
  const print = table(
    "`countRuns` on 8 MiB, against random DNA.",
    "text",
    "runs a symbol",
    "ns a symbol",
    "times DNA",
    "times as fast as the peer",
  );
  const measure = (name: string, text: Buffer) => {
    const [ours, other] = bestInTurn(3, [() => countRuns(text), () => countRuns(dna)]);
    // A peer may need the byte 0 for itself.
    const theirs = peer
      ? runPeer(
          peer,
          scratchFile(
            "steep.txt",
            text.map((byte) => byte || 255),
          ),
        ).seconds
      : undefined;
    const timesDna = ours / text.length / (other / LENGTH);
    print(name, countRuns(text) / text.length, (1e9 * ours) / text.length, timesDna, theirs && theirs / ours);
  };
  for (const [name, make] of Object.entries(FAMILIES)) measure(name, make());
  for (let seed = 1; seed <= CLIMBS; seed++) {
    const recipe = climb(seed, TRIALS);
    measure(`climb ${seed}: ${described(recipe)}`, textOf(recipe, LENGTH));
  }
  gapsTable();
}

function gapsTable(): void {
  const bases = genomeLike(1e8);
  const withGaps = (spacing: number) => {
    const copy = Buffer.from(bases);
    for (let at = 0; at < copy.length; at += spacing) copy.write("N", at);
    return copy;
  };
  const records = {
    "no gaps": () => bases,
    "an N every 4": () => withGaps(4),
    "an N every 1,000": () => withGaps(1000),
    "N alone": () => Buffer.alloc(bases.length, "N"),
    "`-` alone": () => Buffer.alloc(bases.length, "-"),
  };
  const commands = ["find --count", "find --min-length 20", "summary --min-length 20", "mask --min-length 20"];
  const print = table(
    "A record of 100 Mb on one thread, in seconds.",
    "record",
    ...commands.map((line) => `\`${line}\``),
  );
  for (const [name, make] of Object.entries(records)) {
    const path = fastaFile("gaps.fa", [make()]);
    const usages = runCommands(
      2,
      commands.map((line) => [...line.split(" "), path, "-t", "1"]),
    );
    print(name, ...usages.map(({ seconds }) => seconds));
  }
}
