import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { genomeLike, seeded } from "../../bench/texts.js";
import { periodLabel } from "../../src/outputs/summary/periods.js";
import { numberIn, openPage, rowsOn, takeProblems, totalsOf, totalsOn } from "../support/browser.js";
import { fasta, file, output, scratch } from "../support/command.js";
import { PLANTED, SHOWN, shownOn, UNIT } from "../support/planted.js";

const TELOMERE = "TTAGGG".repeat(2000);
const genome = file(
  "genome.fa",
  fasta([
    ["chr1", String(genomeLike(200_000))],
    ["chr2", `${TELOMERE}C${genomeLike(87_999, 2)}`],
  ]),
);

async function openReport(args, options = {}) {
  const path = join(scratch, "report.html");
  output(["report", ...args, "-o", path]);
  const page = await openPage(pathToFileURL(path).href, options);
  await page.waitForSelector("#map svg, #empty");
  return page;
}

const press = (page, name) => page.getByRole("button", { name, exact: true }).click();
const viewOn = (page) => page.locator("#map input").evaluateAll((inputs) => inputs.map((input) => input.valueAsNumber));

async function download(page) {
  const [saved] = await Promise.all([page.waitForEvent("download"), press(page, "Download BED")]);
  return readFileSync(await saved.path(), "utf8");
}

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
  expect(
    (await rowsOn(page, "#longest")).slice(0, 10).map(([name, ...rest]) => [name, ...rest.slice(0, 4).map(numberIn)]),
  ).toEqual(summary.longest.map(({ name, start, end, period, length }) => [name, start, end, period, length]));
  expect(await page.textContent("header")).toContain(
    `${output(["--version"]).trim()} with --min-length 20. No filter was given`,
  );
});

test("the map zooms by button, pointer and key, and reads out values", async () => {
  const page = await openReport([genome]);
  expect(await viewOn(page)).toEqual([0, 300_000]);
  await page.getByRole("combobox").selectOption({ index: 2 });
  await press(page, "Zoom in");
  expect(await viewOn(page)).toEqual([25_000, 75_000]);
  await press(page, "Reset");

  const frame = await page.locator('#map [aria-label="frame"]').boundingBox();
  await page.mouse.move(frame.x + 0.02 * frame.width, frame.y + 50);
  await page.mouse.down();
  await page.mouse.move(frame.x + 0.1 * frame.width, frame.y + 50);
  await page.mouse.up();
  const [from, to] = await viewOn(page);
  expect([from, to].map((position) => Math.round(position / 1000))).toEqual([2, 10]);

  const cell = await page.locator('#map [aria-label="rect"] rect').nth(3).boundingBox();
  await page.mouse.move(cell.x + cell.width / 2, cell.y + cell.height / 2);
  expect(await page.textContent(".readout")).toMatch(/^chr2: .* period 6 .*\(100%\)$/);
  await page.keyboard.press("ArrowUp");
  expect(await page.textContent(".readout")).toMatch(/period 7 · 0 bases/);
  await page.keyboard.press("-");
  expect((await viewOn(page))[1]).toBeGreaterThan(to);
  await page.keyboard.press("0");
  expect(await viewOn(page)).toEqual([0, 100_000]);
});

test("the table sorts, filters, opens and downloads", async () => {
  const page = await openReport([genome]);
  await page.locator(".opener").first().press("Enter");
  expect(await page.locator(".copies div:not(.flank) code").allTextContents()).toEqual(Array(7).fill("TTAGGG"));
  expect(await page.textContent(".copies")).toContain("1,993 more times");
  await press(page, "Show on the map");
  expect(await page.textContent(".readout")).toMatch(/^chr2: .* period 6 /);

  await page.getByLabel("Least period").fill("3");
  await page.getByLabel("Greatest period").fill("5");
  await page.getByLabel("Least length").fill("30");
  expect(await download(page)).toBe(
    output([genome, "-f", "bed", "--min-period", "3", "--max-period", "5", "--min-length", "30"]),
  );
  await page.getByLabel("Record or unit").fill("CHR2");
  await press(page, "Start");
  const rows = await rowsOn(page, "#longest");
  const starts = rows.map((row) => numberIn(row[1]));
  expect(new Set(rows.map(([name]) => name))).toEqual(new Set(["chr2"]));
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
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
  await page.locator(".opener").last().click();
  expect(await page.locator("img").count()).toBe(0);
  expect(await download(page)).toBe(output([...inputs, "-f", "bed", "--min-length", "20"]));
});

test("the page says what it left out", async () => {
  const page = await openReport([
    file("reads.fa", fasta(Array.from({ length: 700 }, (_, index) => [index, "AC".repeat(20)]))),
  ]);
  expect(await page.textContent("#map")).toContain("Left out of the menu: 500");
  expect(await page.textContent("#longest")).toContain("Left out: 200");
});

test.each([
  ["abc", "No run passes the filter"],
  ["", "The input is empty"],
])("%j gets a page with no runs", async (text, advice) => {
  const page = await openReport(["-s", text]);
  expect(await page.textContent("#empty")).toContain(advice);
  expect(await page.textContent("main")).not.toMatch(/NaN|undefined/);
});

test("the page's policy refuses a request", async () => {
  const page = await openReport(["-s", "abc"]);
  await expect(page.evaluate(() => fetch("data:,text").then((response) => response.text()))).rejects.toThrow();
  await expect.poll(() => takeProblems().join()).toContain("Content Security Policy");
});

test("an approximate repeat opens to its copies under the consensus", async () => {
  const args = ["-s", PLANTED, "--approximate", "--scores", "2,5,7"];
  const page = await openReport(args);
  expect(await page.textContent("header")).toMatch(/Approximate.*\+2.*−5.*−7.*at least 50.*at most 2,000/);
  expect(await rowsOn(page, "#longest")).toEqual([["text", "0", "197", "24", "197", "8.20", "371", "98.4%", UNIT]]);
  await page.locator(".opener").press("Enter");
  expect(await shownOn(page)).toEqual(SHOWN);
  expect(await page.textContent(".key")).toMatch(/substitution.*insertion.*deletion/);
  expect(await page.textContent("main")).not.toMatch(/\bruns?\b|Left out/i);
  expect(await download(page)).toBe(output([...args, "-f", "bed"]));
});

test("long copies are wrapped and cut, and the page says where", async () => {
  const random = seeded(1);
  const unit = Array.from({ length: 2500 }, () => "ACGT"[random(4)]).join("");
  const path = file(
    "long.fa",
    fasta([
      ["long", unit.repeat(10)],
      ["short", PLANTED],
    ]),
  );
  const page = await openReport([path, "--approximate", "--max-period", "3000"], {
    viewport: { width: 360, height: 700 },
  });
  await page.locator(".opener").first().click();
  expect((await page.locator(".block > :last-child code").allTextContents()).join("")).toBe(unit.slice(0, 2000));
  expect(await page.locator(".block > :last-child span").nth(1).textContent()).toBe("5,118");
  expect(await page.textContent(".differences")).toContain(
    "the first 3 of 10.00 copies. Left out: 17,500 bases, from 7,500 on. Each copy is cut after 2,000 of the 2,500 bases",
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await press(page, "Identity");
  expect((await rowsOn(page, "#longest")).map(([name]) => name)).toEqual(["short", "long"]);
});

test("a page with no approximate repeats says which settings find more", async () => {
  const page = await openReport(["-s", "ACGT", "--approximate"]);
  expect(await page.textContent("#empty")).toMatch(/^No repeats.*--min-score/);
});
