// How the cost of approximate repeats grows: with the period, the threads, the input and the kind of sequence.
import { readFileSync, rmSync } from "node:fs";
import { basename } from "node:path";
import { approximateRepeats } from "repetend/approximate";
import { defaultColumns } from "../src/outputs/columns.js";
import { HUMAN } from "./command.js";
import { variant } from "./genomes.js";
import { fastaFile, type Settings } from "./inputs.js";
import { bestInTurn, runCommands, table, type Usage } from "./measure.js";
import { fibonacci, genomeLike, higherOrderArray, mutated, seeded } from "./texts.js";

const ARRAY_BASES = 50e6;
const WITH_CIGAR = ["--columns", [...defaultColumns({ approximate: true }), "cigar"].join(",")];

const chromosome = ({ files, megabases }: Settings): Buffer =>
  files.length > 0 ? readFileSync(files[0]) : mutated(seeded(1), genomeLike(megabases * 1e6), 30);

const satellite = (length: number): Buffer => mutated(seeded(1), higherOrderArray(seeded(2), length), 10);

function twoLetters(length: number): Buffer {
  const random = seeded(1);
  return Buffer.alloc(length).map(() => "AT".charCodeAt(random(2))) as Buffer;
}

const HARD_DNA: Record<string, (length: number) => Buffer> = {
  "a higher-order array, 1% mutated": satellite,
  "one base, 10% mutated": (length) => mutated(seeded(1), Buffer.alloc(length, "A"), 100),
  "random A and T": twoLetters,
  "a Fibonacci word": (length) => Buffer.from(fibonacci(length).toString().replaceAll("b", "c")),
  "(AC)ᵏ(CA)ᵏ": (length) => Buffer.concat([Buffer.alloc(length / 2, "AC"), Buffer.alloc(length / 2, "CA")]),
};

function comparer(title: string) {
  const print = table(title, "work", "s", "peak MB", "against", "s", "peak MB", "ratio of times");
  return (work: string, ours: Usage, against: string, other: Usage) =>
    print(work, ours.seconds, ours.peakMB, against, other.seconds, other.peakMB, ours.seconds / other.seconds);
}

/** On every file, or else on the generated chromosome and on DNA that is dense with repeats. */
function compareCigar({ files }: Settings, generated: Buffer): void {
  const texts: [string, Buffer][] =
    files.length > 0
      ? files.map((file) => [basename(file), readFileSync(file)])
      : [
          ["a generated chromosome", generated],
          ["random A and T", twoLetters(Math.ceil(generated.length / 10))],
        ];
  const compare = comparer("The column `cigar` beside the default ones: `--approximate -t 1`.");
  for (const [name, bases] of texts) {
    const command = [fastaFile("cigar.fa", [bases]), "--approximate", "-t", "1"];
    const [withCigar, without] = runCommands(3, [[...command, ...WITH_CIGAR], command]);
    compare(`${name}, with \`cigar\``, withCigar, "without", without);
  }
}

export function approximateSuite(settings: Settings): void {
  const bases = chromosome(settings);
  const [whole, tenth] = [bases, bases.subarray(0, bases.length / 10)].map((part, at) => fastaFile(`${at}.fa`, [part]));
  const long = fastaFile("long.fa", [Buffer.concat([0, 1, 2, 3].map((number) => variant(bases, number)))]);
  const array = fastaFile("array.fa", [satellite(ARRAY_BASES)]);
  const [approximate, exact] = [["--approximate"], ["--min-length", "25"]];
  const [one, upTo500, two, small, runs, longOne, longTwo, arrayOne, arrayCigar, arrayRuns] = runCommands(3, [
    [whole, "-t", "1", ...approximate],
    [whole, "-t", "1", ...approximate, "--max-period", "500"],
    [whole, "-t", "2", ...approximate],
    [tenth, "-t", "1", ...approximate],
    [whole, "-t", "1", ...exact],
    [long, "-t", "1", ...approximate],
    [long, "-t", "2", ...approximate],
    [array, "-t", "1", ...approximate],
    [array, "-t", "1", ...approximate, ...WITH_CIGAR],
    [array, "-t", "1", ...exact],
  ]);
  const compare = comparer("The command with `--approximate`.");
  compare(`one record of ${Math.round(bases.length / 1e6)} Mb, \`-t 1\``, one, "`--max-period 500`", upTo500);
  compare("the same", one, "`-t 2`", two);
  compare("the same", one, "a tenth of it", small);
  compare("the same", one, "runs of 25 bases", runs);
  compare("four renamed copies in one record, `-t 1`", longOne, "`-t 2`", longTwo);
  compare(`an array of ${ARRAY_BASES / 1e6} Mb, \`-t 1\``, arrayOne, "runs of 25 bases", arrayRuns);
  compare("the same with `cigar`", arrayCigar, "runs of 25 bases", arrayRuns);
  compareCigar(settings, bases);

  const print = table("Hard sequences, in ns a base.", "sequence", "0.5 Mb", "5 Mb");
  for (const [name, make] of Object.entries(HARD_DNA)) {
    const texts = [make(5e5), make(5e6)];
    const seconds = bestInTurn(
      2,
      texts.map((text) => () => approximateRepeats(text)),
    );
    print(name, ...texts.map((text, index) => (1e9 * seconds[index]) / text.length));
  }
}

const WITH_STRUCTURE = ["--columns", [...defaultColumns({ approximate: true }), "structure", "pure"].join(",")];

export function insideSuite(settings: Settings): void {
  const scanOf = (name: string, bases: Buffer) => [fastaFile(name, [bases]), "--approximate", "-t", "1"];
  const compare = comparer("What is inside a repeat, on one thread.");

  const scan = scanOf("inside.fa", chromosome(settings));
  const [plain, structure, trimmed] = runCommands(3, [scan, [...scan, ...WITH_STRUCTURE], [...scan, "--trim"]]);
  compare("`structure` and `pure`", structure, "`--approximate` alone", plain);
  compare("`--trim`", trimmed, "`--approximate` alone", plain);

  const [array, tenth] = [1, 10].map((share) => scanOf(`array-${share}.fa`, satellite(ARRAY_BASES / share)));
  const [copies, fewer, cigar] = runCommands(3, [
    ["copies", ...array],
    ["copies", ...tenth],
    [...array, ...WITH_CIGAR],
  ]);
  compare(`\`copies\` of an array of ${ARRAY_BASES / 1e6} Mb`, copies, "a tenth of it", fewer);
  compare("the same", copies, "its `cigar`", cigar);

  const mirrored = (length: number) => [
    fastaFile(`mirrored-${length}.fa`, [HARD_DNA["(AC)ᵏ(CA)ᵏ"](length)]),
    "--trim",
    "-t",
    "1",
  ];
  const [long, short] = runCommands(3, [mirrored(2e7), mirrored(2e6)]);
  compare("`--trim` on the runs of 20 Mb of (AC)ᵏ(CA)ᵏ", long, "a tenth of it", short);
}

/** Records of the human chromosomes' sizes, in which no copy of the chromosome follows one in the same letters. */
function* renamedCopies(bases: Buffer, scale: number): Generator<Buffer> {
  const variants = Buffer.concat(Array.from({ length: 8 }, (_, number) => variant(bases, number)));
  let at = 0;
  for (const megabases of HUMAN) {
    const record = Buffer.alloc(megabases * scale);
    for (let filled = 0; filled < record.length; at %= variants.length) {
      const copied = variants.copy(record, filled, at);
      filled += copied;
      at += copied;
    }
    yield record;
  }
}

const WHOLE_GENOME_WORK = [["--min-length", "12"], ["--approximate"], ["--sensitive"], ["families"]];

export function wholeGenomeSuite(settings: Settings): void {
  const bases = chromosome(settings);
  const [tenth, whole] = [1e5, 1e6].map((scale) => {
    const path = fastaFile("human.fa", renamedCopies(bases, scale));
    const usages = runCommands(
      1,
      WHOLE_GENOME_WORK.map((work) => [...work, path, "-t", "2"]),
    );
    rmSync(path);
    return usages;
  });
  const compare = comparer("Renamed copies of one chromosome, on two threads.");
  for (const [index, work] of WHOLE_GENOME_WORK.entries())
    compare(`3.1 Gb, \`${work.join(" ")}\``, whole[index], "a tenth of it", tenth[index]);
}
