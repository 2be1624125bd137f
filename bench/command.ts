// The whole command, start-up included, with its output thrown away.
import { readFileSync, rmSync } from "node:fs";
import { chromosomes, fastaFile, type Settings, scratchFile } from "./inputs.js";
import { assertSame, bestOf, COMMAND, runCommands, runNode, runPeer, shell, table, type Usage } from "./measure.js";
import { genomeLike } from "./texts.js";

/** The lengths of the human chromosomes, in millions of bases. */
export const HUMAN = [
  249, 242, 198, 190, 182, 171, 159, 145, 138, 134, 135, 133, 114, 107, 102, 90, 83, 80, 59, 64, 47, 51, 156, 57,
];
const READ_LENGTH = 150;

function printer(title: string) {
  const print = table(title, "work", "s", "peak MB", "against", "s", "ratio");
  return (work: string, { seconds, peakMB }: Partial<Usage>, against?: string, other?: number, ratio?: number) =>
    print(work, seconds, peakMB, against, other, ratio);
}

export function commandSuite({ files, peer }: Settings): void {
  const print = printer("The command on genomes.");
  const bases = files.length > 0 ? readFileSync(files[0]) : genomeLike(70e6);
  const genome = fastaFile("genome.fa", [bases]);
  const peerSeconds = peer ? runPeer(peer, files[0] ?? scratchFile("genome.txt", bases)).seconds : undefined;
  const works = [["--count"], [], ["--max-period", "6", "--min-length", "12"]];
  for (const [index, usage] of runCommands(
    3,
    works.map((args) => [genome, "-t", "1", ...args]),
  ).entries()) {
    const work = `${Math.round(bases.length / 1e6)} Mb, \`${["-t 1", ...works[index]].join(" ")}\``;
    print(work, usage, peer && "the peer's computing time", peerSeconds, peerSeconds && peerSeconds / usage.seconds);
  }
  print(
    "the same, all rows, to a reader that sleeps 5 s first",
    runNode([COMMAND, genome, "-t", "1"], "(sleep 5; cat)"),
  );

  for (const megabases of [[140, 120, 100, 80, 60], [250]]) {
    const path = fastaFile("threads.fa", chromosomes(megabases.map((size) => size * 1e6)));
    const checksum = (threads: string) => shell('"$@" | cksum', process.execPath, COMMAND, path, "-t", threads);
    assertSame("one thread and two", checksum("2"), checksum("1"));
    const [one, two] = runCommands(3, [
      [path, "-t", "1"],
      [path, "-t", "2"],
    ]);
    print(`${megabases.join(" + ")} Mb, all rows, \`-t 1\``, one);
    print("the same, `-t 2`", two, "one thread", one.seconds, one.seconds / two.seconds);
    // What the machine gives to work that is wholly parallel.
    const pair = bestOf(3, () =>
      shell('{ "$@" & "$@"; wait; } >/dev/null', process.execPath, COMMAND, path, "-t", "1"),
    );
    print(
      "the same twice at once, `-t 1` each",
      { seconds: pair },
      "one after the other",
      2 * one.seconds,
      (2 * one.seconds) / pair,
    );
  }

  const pool = genomeLike(1e6 * READ_LENGTH);
  const reads = Array.from({ length: 1e6 }, (_, read) => pool.subarray(read * READ_LENGTH, (read + 1) * READ_LENGTH));
  const paths = [fastaFile("reads.fa", reads), fastaFile("joined.fa", [pool])];
  const [many, joined] = runCommands(
    3,
    paths.map((path) => [path, "--count", "-t", "1"]),
  );
  print(
    "a million records of 150 bases, `--count -t 1`",
    many,
    "the same in one record",
    joined.seconds,
    many.seconds / joined.seconds,
  );
}

export function humanSuite(): void {
  const print = printer(
    "A generated genome with the sizes of the human chromosomes: `--min-length 12 -t 2`, every period.",
  );
  const [tenth, whole] = [1e5, 1e6].map((scale) => {
    const path = fastaFile("human.fa", chromosomes(HUMAN.map((size) => size * scale)));
    const [usage] = runCommands(2, [[path, "--min-length", "12", "-t", "2"]]);
    rmSync(path);
    return usage;
  });
  print("0.31 Gb", tenth);
  print("3.1 Gb", whole, "a tenth of it", tenth.seconds, whole.seconds / tenth.seconds);
}
