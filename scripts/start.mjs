// `npm start`: the command, on a small generated genome if it is given no arguments.
import { writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";

const command = pathToFileURL("dist/cli.cjs").href;

if (process.argv.length > 2) process.chdir(process.env.INIT_CWD ?? ".");
else {
  let seed = 1;
  const base = () => {
    seed = (seed * 48271) % 2147483647;
    return "ACGT"[seed % 4];
  };
  const random = (/** @type {number} */ length) => Array.from({ length }, base).join("");
  const chromosomes = [
    [random(2000), "CAG".repeat(21), random(3000), "A".repeat(24), random(2000), "TTAGGG".repeat(50)],
    [random(4000), random(37).repeat(4), "N".repeat(100), random(1000), "AGAT".repeat(11), random(500)],
  ];
  const fasta = chromosomes.map((parts, index) => `>chr${index + 1}\n${parts.join("").replace(/.{1,60}/g, "$&\n")}`);
  writeFileSync("build/example.fa", fasta.join(""));
  process.argv.push("build/example.fa", "--min-length", "20");
  console.error("repetend build/example.fa --min-length 20");
}
await import(command);
