import { execSync } from "node:child_process";
import { expect, test } from "vitest";
import { periodLabel } from "../../src/outputs/summary/periods.js";
import { numberIn, rowsOn, takeProblems, totalsOf, totalsOn } from "../support/browser.js";
import { fasta, file, lines, output } from "../support/command.js";
import { download, openReport, press, TELOMERE, twoChromosomes } from "../support/report-page.js";

const genome = twoChromosomes();

test("the page's numbers are those of summary", async () => {
  const page = await openReport([genome]);
  const summary = JSON.parse(output(["summary", genome, "--min-length", "20", "-f", "json"]));
  expect(await totalsOn(page)).toEqual(totalsOf(summary));
  expect(
    (await rowsOn(page, "#periods")).map(([label, runs, covered]) => [label, numberIn(runs), numberIn(covered)]),
  ).toEqual(summary.periods.map((period) => [periodLabel(period), period.runs, period.covered]));
  expect((await rowsOn(page, "#classes")).map(([name, , ...counts]) => [name, ...counts.map(numberIn)])).toEqual(
    summary.classes.slice(0, 10).map(Object.values),
  );
  expect((await rowsOn(page, "#commonest")).map((row) => row.slice(0, 3).map(numberIn))).toEqual(
    summary.commonestPeriods.slice(0, 10).map(Object.values),
  );
  expect((await rowsOn(page, "#commonest"))[0][4]).toBe("TTAGGG");
  await page.getByLabel("One row per locus").uncheck();
  expect(
    (await rowsOn(page, "#longest")).slice(0, 10).map(([name, ...rest]) => [name, ...rest.slice(0, 4).map(numberIn)]),
  ).toEqual(summary.longest.map(({ name, start, end, period, length }) => [name, start, end, period, length]));
  expect(await page.textContent("header")).toContain(
    `${output(["--version"]).trim()} with --min-length 20. No filter was given`,
  );
});

test("Tab reaches every control, and a narrow dark page does not scroll sideways", async () => {
  const page = await openReport([genome], { viewport: { width: 360, height: 700 }, colorScheme: "dark" });
  const controls = await page.locator(":is(button, input, select, summary, .plot):visible").elementHandles();
  expect(controls.length).toBeGreaterThan(30);
  for (const control of controls) {
    await page.keyboard.press("Tab");
    expect(await control.evaluate((node) => node === document.activeElement)).toBe(true);
  }
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
});

test("markup in a name or a unit stays text", async () => {
  const markup = "</script><img src=x onerror=alert(1)><!--";
  const name = markup.replaceAll(" ", "/");
  const inputs = [
    file("<img src=x onerror=alert(1)>.txt", markup.repeat(2)),
    file("name.fa", `>${name}\n${TELOMERE}\n`),
  ];
  const page = await openReport(inputs);
  expect((await rowsOn(page, "#longest")).map((row) => [row[0], row[6]])).toEqual([
    [`name.fa: ${name}`, "TTAGGG"],
    [inputs[0], markup],
  ]);
  await page.locator("#longest .opener").last().click();
  expect(await page.locator("img").count()).toBe(0);
  expect(await download(page)).toBe(output([...inputs, "-f", "bed", "--min-length", "20"]));
});

test("of many reads the richest is found, and the keyboard keeps its place", async () => {
  const reads = Array.from({ length: 1100 }, (_, index) => [`${"read".repeat(9)}${index}`, `${"AC".repeat(20)}GTTGC`]);
  const page = await openReport([file("reads.fa", fasta([...reads, ["rich", "CA".repeat(12)]]))], {
    viewport: { width: 375, height: 700 },
  });
  expect(await page.textContent("#map")).toContain("Left out of the menu: 901");
  expect(await page.textContent("#records")).toContain("Left out: 900");
  const share = page.locator("#records").getByRole("button", { name: "Share" });
  const { x, width } = await page.locator("#records td:nth-child(6)").first().boundingBox();
  expect(x + width).toBeLessThan(375);
  await share.click();
  expect((await rowsOn(page, "#records"))[0][0]).toBe("rich");
  await press(page, "Show more");
  expect(await page.evaluate(() => document.activeElement.closest("#longest tr").sectionRowIndex)).toBe(15);
  await press(page, "Show these 201");
  expect(await page.evaluate(() => document.activeElement.closest("#records tr").sectionRowIndex)).toBe(25);
});

test("a view that the page does not hold says so, in its download too, and its command gives all", async () => {
  const path = file("it's.fa", `>a\n${"AC".repeat(20_000)}${"CA".repeat(20_000)}\n`);
  const page = await openReport([path]);
  const all = output([path, "--min-length", "20", "-f", "bed"]);
  const count = lines(all).length.toLocaleString("en-US");
  expect(await page.textContent("#longest .remark")).toContain(`This view has ${count} matching runs`);
  expect(await download(page)).toMatch(/^# Partial\. .*\na\t/);
  const command = (await page.textContent(".remark code")).replace("repetend", "node dist/cli.cjs");
  expect(execSync(`${command} -q`, { encoding: "utf8", maxBuffer: 1e8 }) === all).toBe(true);
});

test.each([
  ["abc", "No run passes the filter"],
  ["", "The input is empty"],
])("%j gets a page with no runs", async (text, advice) => {
  const page = await openReport(["-s", text]);
  expect(await page.textContent("#empty")).toContain(advice);
  expect(await page.textContent("main")).not.toMatch(/NaN|undefined/);
});

test("a page with no approximate repeats says which settings find more", async () => {
  const page = await openReport(["-s", "ACGT", "--approximate"]);
  expect(await page.textContent("#empty")).toMatch(/^No repeats.*--min-score/);
});

test("the page's policy refuses a request", async () => {
  const page = await openReport(["-s", "abc"]);
  await expect(page.evaluate(() => fetch("data:,text").then((response) => response.text()))).rejects.toThrow();
  await expect.poll(() => takeProblems().join()).toContain("Content Security Policy");
});
