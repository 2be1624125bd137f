// Makes docs/report.png: the report of a generated genome with telomeres, centromeres and microsatellites.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import { launchChromium } from "./chromium.mjs";

const [GENERATORS, GENOME, PAGE] = ["texts.mjs", "generated-genome.fa", "picture.html"].map((name) =>
  resolve("build", name),
);
await build({ entryPoints: ["bench/texts.ts"], format: "esm", outfile: GENERATORS });
/** @type {typeof import("../bench/texts.js")} */
const { genomeLike, seeded } = await import(pathToFileURL(GENERATORS).href);
const random = seeded(1);

/** @param {number} length */
const bases = (length) => Array.from({ length }, () => "ACGT"[random(4)]).join("");

/** Changes about one base in `spacing`. @param {string} text @param {number} spacing */
const mutated = (text, spacing) => text.replace(/./g, (base) => (random(spacing) === 0 ? bases(1) : base));

/** @param {string} unit @param {number} length @param {number} spacing */
const array = (unit, length, spacing) => mutated(unit.repeat(Math.ceil(length / unit.length)), spacing);

/** A higher-order repeat of diverged monomers, between older arrays of the monomer. @param {number} monomers */
function centromere(monomers) {
  const monomer = bases(171);
  const flank = () => array(monomer, 110_000, 110);
  return flank() + array(array(monomer, 171 * monomers, 12), 260_000, 400 * monomers) + flank();
}

/** @param {number} length */
function arm(length) {
  const half = () => genomeLike(length / 2, random(1000)).toString();
  return half() + array(bases(15 + random(50)), 25_000, 150) + half();
}

const records = [
  [1_300_000, 1_700_000, 12],
  [600_000, 1_500_000, 6],
  [350_000, 1_000_000, 16],
].map(([short, long, monomers], index) => {
  const parts = [
    array("CCCTAA", 40_000, 900),
    arm(short),
    centromere(monomers),
    arm(long),
    array("TTAGGG", 40_000, 900),
  ];
  return `>chr${index + 1}\n${parts.join("")}\n`;
});
writeFileSync(GENOME, records.join(""));
execFileSync(process.execPath, ["dist/cli.js", "report", GENOME, "-o", PAGE, "--quiet"]);

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 1400 }, deviceScaleFactor: 1.5 });
  await page.goto(pathToFileURL(PAGE).href);
  await page.waitForSelector("#periods svg");
  const height = await page.locator("#map").evaluate((map) => map.getBoundingClientRect().bottom + 16);
  await page.screenshot({ path: "docs/report.png", clip: { x: 0, y: 0, width: 1100, height } });
} finally {
  await browser.close();
}
