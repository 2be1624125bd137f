// What browsers do each in their own way, in Firefox: downloads, workers and gzip. FIREFOX may give its path.
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";
import { launch } from "puppeteer-core";
import { afterAll, expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { END_BLOCK } from "../../src/bytes/bgzip.js";
import { compressBlock } from "../../src/io/compress.js";
import { fasta, file, output, scratch } from "../support/command.js";
import { servePlayground } from "../support/playground.js";

const downloads = join(scratch, "downloads");
mkdirSync(downloads);
const [{ onDisk }, browser] = await Promise.all([
  servePlayground(),
  launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr",
    extraPrefsFirefox: { "browser.download.folderList": 2, "browser.download.dir": downloads },
  }),
]);
afterAll(() => browser.close());
const [page] = await browser.pages();

const records = fasta([1, 2].map((seed) => [`chr${seed}`, String(genomeLike(20_000, seed))]));

/** Firefox makes an empty file first, and moves the whole download over it. */
async function saved(selector, name) {
  await page.$eval(selector, (button) => button.click());
  const path = join(downloads, name);
  await expect.poll(() => existsSync(path) && readFileSync(path).length).toBeTruthy();
  return readFileSync(path, "latin1");
}

test("a report saves its rows and its figures", async () => {
  const args = [file("plain.fa", records), "--min-length", "6"];
  output(["report", ...args, "-o", join(scratch, "report.html")]);
  await page.goto(pathToFileURL(join(scratch, "report.html")).href);
  await page.waitForSelector("#map svg");
  expect(await saved("#longest .controls > button", "plain_runs_All-records.bed")).toBe(output([...args, "-f", "bed"]));
  expect(await saved("#map .downloads :first-child", "plain_map_All-records.svg")).toMatch(/^<svg.*Period \(bp\)/s);
  const png = await saved("#map .downloads :last-child", "plain_map_All-records.png");
  expect([png.slice(1, 4), png.length > 50_000]).toEqual(["PNG", true]);
});

const halves = [records.slice(0, 25_000), records.slice(25_000)].map((part) => compressBlock(Buffer.from(part)));

test.each([
  ["gzip", gzipSync(records), "--min-length=20", "runs"],
  ["bgzip", Buffer.concat([...halves, END_BLOCK]), "--sensitive", "repeats"],
])("the playground's worker reads %s, and the command's rows are saved", async (name, content, option, noun) => {
  const path = file(`${name}.fa.gz`, content);
  await page.goto(onDisk);
  if (option === "--sensitive") await page.click("#sensitive");
  await (await page.$("input#file")).uploadFile(path);
  await page.waitForSelector("#map svg");
  const bed = await saved("#longest .controls > button", `${name}_${noun}_All-records.bed`);
  expect(bed).toBe(output([path, option, "-f", "bed"]));
});

test.each([
  ["cut short", gzipSync(records).subarray(0, 500)],
  ["in several parts", Buffer.concat([gzipSync(records), gzipSync(">more\nACACAC\n")])],
])("gzip that is %s is not read in part", async (problem, content) => {
  await page.goto(onDisk);
  await (await page.$("input#file")).uploadFile(file("odd.fa.gz", content));
  await expect.poll(() => page.$eval("#status", (status) => status.textContent)).toContain(problem);
});
