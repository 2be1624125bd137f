// The data that a report carries, read without a browser.
import { genomeLike } from "../../bench/texts.js";
import { fasta, file, output } from "./command.js";

export const MAX_PAGE_BYTES = 5_000_000;
export const dataOf = (html) => JSON.parse(/id="data">(.*?)<\/script>/s.exec(html)[1]);
export const report = (...args) => dataOf(output(["report", ...args, "-o", "-"]));

export const threeChromosomes = () =>
  file("genome.fa", fasta([1, 2, 3].map((seed) => [`chr${seed}`, String(genomeLike(300_000 * seed, seed))])));
