// A report, open in Chromium.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { genomeLike } from "../../bench/texts.js";
import { openPage } from "./browser.js";
import { fasta, file, output, scratch } from "./command.js";

export const TELOMERE = "TTAGGG".repeat(2000);

export const twoChromosomes = () =>
  file(
    "genome.fa",
    fasta([
      ["chr1", String(genomeLike(200_000))],
      ["chr2", `${TELOMERE}C${genomeLike(87_999, 2)}`],
    ]),
  );

export async function openReport(args, options = {}) {
  const path = join(scratch, "report.html");
  output(["report", ...args, "-o", path]);
  const page = await openPage(pathToFileURL(path).href, options);
  await page.waitForSelector("#map svg, #empty");
  return page;
}

export const press = (page, name) => page.getByRole("button", { name, exact: true }).click();

export async function download(page) {
  const [saved] = await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "BED" }).click()]);
  return readFileSync(await saved.path(), "utf8");
}
