// Makes docs/report.png: the approximate repeats of a generated genome with telomeres, centromeres, gaps and satellites.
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
const { mutated, seeded } = await import(pathToFileURL(GENERATORS).href);
const random = seeded(1);

/** @param {number} length */
const bases = (length) => Array.from({ length }, () => "ACGT"[random(4)]).join("");

/** With so many bases in a thousand changed. @param {string} unit @param {number} length @param {number} changes */
function array(unit, length, changes) {
  const perfect = unit.repeat(Math.ceil(length / unit.length)).slice(0, length);
  return mutated(random, Buffer.from(perfect), changes).toString();
}

/** @param {number} length */
const gap = (length) => "N".repeat(length);

/** Evenly spread on a logarithmic scale. @param {number} least @param {number} most */
const between = (least, most) => Math.round(least * (most / least) ** (random(1000) / 1000));

const MICROSATELLITES = ["A", "T", "A", "AC", "GT", "AC", "AT", "AG", "AAT", "CAG", "AAAT", "GATA", "AAAG", "AAAAT"];

/** Microsatellites all along, and minisatellites towards its start. @param {number} length */
function arm(length) {
  const parts = [];
  for (let at = 0; at < length; at += parts[parts.length - 1].length) {
    const period = between(10, 110);
    const repeat =
      random(1000) < 40 + 700 * Math.exp(-at / 120_000)
        ? array(bases(period), period * between(3, 40), 40)
        : array(MICROSATELLITES[random(MICROSATELLITES.length)], between(24, 120), 15);
    parts.push(bases(between(400, 7000)) + repeat);
  }
  return parts;
}

const MONOMER = bases(171);

/**
 * A higher-order repeat of diverged monomers. Transposons part it from older arrays of the monomer.
 * @param {number} monomers
 */
function centromere(monomers) {
  const flank = () => array(MONOMER, between(70_000, 130_000), 70);
  const higherOrder = Array.from({ length: monomers }, () => array(MONOMER, MONOMER.length, 170)).join("");
  return [flank(), array(higherOrder, between(220_000, 340_000), 8), flank()].join(bases(6000));
}

/** @param {number} length */
const shortArm = (length) => array("CCCTAA", 30_000, 10) + arm(length).join("");
/** @param {number} length */
const longArm = (length) => arm(length).reverse().join("") + array("TTAGGG", 30_000, 10);

const chromosomes = [
  [shortArm(1_100_000), centromere(11), array("ATTCC", 120_000, 50), gap(170_000), longArm(1_250_000)],
  [shortArm(650_000), centromere(4), longArm(1_200_000)],
  [shortArm(200_000), gap(110_000), array(bases(68), 110_000, 50), centromere(8), longArm(950_000)],
];
writeFileSync(GENOME, chromosomes.map((parts, index) => `>chr${index + 1}\n${parts.join("")}\n`).join(""));
execFileSync(process.execPath, ["dist/cli.cjs", "report", GENOME, "--approximate", "-o", PAGE, "--quiet"]);

const browser = await launchChromium();
try {
  const page = await browser.newPage({ viewport: { width: 1100, height: 2200 }, deviceScaleFactor: 1.5 });
  await page.goto(pathToFileURL(PAGE).href);
  await page.waitForSelector("#periods svg");
  const height = await page.locator("#map").evaluate((map) => map.getBoundingClientRect().bottom + 16);
  await page.screenshot({ path: "docs/report.png", clip: { x: 0, y: 0, width: 1100, height } });
} finally {
  await browser.close();
}
