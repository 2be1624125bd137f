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

  const cell = await page.locator("#map .covered rect").first().boundingBox();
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
  expect(await page.locator(".copies").count()).toBe(1);

  await page.getByRole("combobox").selectOption({ index: 0 });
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
  await page.locator("#longest .opener").last().click();
  expect(await page.locator("img").count()).toBe(0);
  expect(await download(page)).toBe(output([...inputs, "-f", "bed", "--min-length", "20"]));
});

async function savedFigure(page, id, format) {
  const pressed = page
    .locator(id)
    .getByRole("button", { name: `Download ${format}` })
    .click();
  const [saved] = await Promise.all([page.waitForEvent("download"), pressed]);
  const path = join(scratch, saved.suggestedFilename());
  await saved.saveAs(path);
  return path;
}

/** Each shape and text of the figure, with its place against the first and the paint that it ends up with. */
const drawnIn = (page, selector) =>
  page.locator(`${selector} :is(rect, line, path, text)`).evaluateAll((nodes) => {
    const shapes = nodes.filter((node) => !node.closest("pattern"));
    const zero = shapes[0].getBoundingClientRect();
    return shapes.map((node) => {
      const { x, y, width, height } = node.getBoundingClientRect();
      const { fill, fillOpacity, stroke, fontSize, fontFamily } = getComputedStyle(node);
      const box = [x - zero.x, y - zero.y, width, height].map((pixels) => Math.round(pixels + 0.123));
      return [node.tagName, node.textContent, ...box, fill, fillOpacity, stroke, fontSize, fontFamily].join();
    });
  });

const GAPPED = `${"N".repeat(50_000)}${TELOMERE}${genomeLike(38_000)}`;

test.each([
  ["light", []],
  ["dark", ["--approximate"]],
])("a saved %s figure shows what the page did, and a name stays text in it", async (colorScheme, kind) => {
  const name = `]]></text><script>alert(1)</script>&amp;"\uffff`;
  const page = await openReport(
    [file("figure.fa", fasta([[name, GAPPED + String(genomeLike(300, 5)).repeat(3)]])), ...kind],
    { colorScheme },
  );
  await press(page, "Zoom in");
  for (const [id, words] of [
    ["#map", ["Position in ]]></text><script>alert(1)</script>&amp;", "Period (bp)", "Covered bases", "Gap (N)"]],
    ["#periods", ["Period (bp)", "Covered (kb)", "A range of periods"]],
  ]) {
    const alone = await openPage(pathToFileURL(await savedFigure(page, id, "SVG")).href);
    expect(await alone.locator("parsererror, script").count()).toBe(0);
    const [saved, shown] = [await drawnIn(alone, "svg > g"), await drawnIn(page, `${id} svg`)];
    const withoutName = (shapes) => shapes.filter((shape) => !shape.includes("Position in"));
    expect(withoutName(saved)).toEqual(withoutName(shown));
    for (const word of words) expect(saved.join()).toContain(word);

    const png = readFileSync(await savedFigure(page, id, "PNG"));
    const { width, height } = await alone.locator("svg").boundingBox();
    expect([png.readUInt32BE(16), png.readUInt32BE(20)]).toEqual([3 * width, 3 * height]);
    expect(png.length).toBeGreaterThan(50_000);
  }
});

/** From where to where a part of the map reaches, in percent of the frame. */
async function extentOf(page, selector) {
  const [frame, part] = await Promise.all(
    ['[aria-label="frame"]', selector].map((each) => page.locator(`#map ${each}`).first().boundingBox()),
  );
  return [part.x, part.x + part.width].map((x) => Math.abs(Math.round((100 * (x - frame.x)) / frame.width)));
}

test("a gap is drawn, and is in no share", async () => {
  const page = await openReport([file("gap.fa", fasta([["a", GAPPED]])), "--min-length", "1000"]);
  expect(await extentOf(page, ".gaps")).toEqual([0, 50]);
  expect(await page.textContent("#numbers")).toMatch(/Share of known bases24%Unknown bases50,000.*of the 50,000 known/);
  expect((await rowsOn(page, "#records"))[0].slice(0, 6)).toEqual([
    "a",
    "100,000",
    "50,000",
    "1",
    expect.anything(),
    "24%",
  ]);
  await page.locator(".plot").press("ArrowLeft");
  expect(await page.textContent(".readout")).toContain("256 unknown");
});

test("a region shows one microsatellite in the record's own coordinates", async () => {
  const path = file("one.fa", fasta([["a", `${genomeLike(299_999)}T${"CAG".repeat(20)}T${genomeLike(1000)}`]]));
  const page = await openReport([path, "--region", "a:299,961-300,030", "--motif", "CAG"]);
  expect(await viewOn(page)).toEqual([299_960, 300_060]);
  expect([await extentOf(page, ".covered"), await extentOf(page, ".outside")]).toEqual([
    [40, 100],
    [70, 100],
  ]);
  expect(await page.textContent("#numbers")).toMatch(/60%.*of the 100 known bases in the regions/);
  await page.locator(".plot").press("ArrowUp");
  expect(await page.textContent(".readout")).toMatch(/^a: 300,010–300,011/);
});

test("the list has a row for each locus, and follows the map", async () => {
  const mirrored = `${"AC".repeat(2000)}${"CA".repeat(2000)}`;
  const page = await openReport([
    file(
      "loci.fa",
      fasta([
        ["a", `${mirrored}${genomeLike(92_000)}`],
        ["b", TELOMERE],
      ]),
    ),
  ]);
  const places = async () =>
    (await rowsOn(page, "#longest")).map(([name, start, end]) => [name, numberIn(start), numberIn(end)]);
  const inMirror = async () => (await places()).filter(([name, start]) => name === "a" && start < 7990).length;
  expect(await inMirror()).toBe(1);
  await page.getByLabel("One row per locus").uncheck();
  expect(await inMirror()).toBe(14);

  await page.locator("#records").getByRole("button", { name: "a", exact: true }).click();
  await page.getByLabel("From").fill("70000");
  await page.getByLabel("From").press("Enter");
  const shown = await places();
  expect(shown.length).toBeGreaterThan(3);
  expect(shown.filter(([name, , end]) => name !== "a" || end <= 70_000)).toEqual([]);
  expect(await page.textContent("#longest")).toContain("in a: 70,000–100,000");

  await page.locator("#commonest .opener").first().click();
  await press(page, "Show on the map");
  expect(await places()).toEqual([["b", 0, 12_000]]);
});

test.each([
  [["--min-length", "30"], "Shown is the longest, at 45–135"],
  [["--approximate"], "Shown: 45–135"],
])("a merged row says what it shows with %j", async (kind, words) => {
  const page = await openReport(["-s", `${"AC".repeat(20)}TTTGT${"CAG".repeat(30)}T`, "--merge", "10", ...kind]);
  expect((await rowsOn(page, "#longest"))[0].slice(1, 6)).toEqual(["0", "135", "3", "135", "30.00"]);
  await page.locator("#longest .opener").click();
  expect(await page.textContent(".opened")).toContain(words);
});

test("the page says what it left out", async () => {
  const page = await openReport([
    file("reads.fa", fasta(Array.from({ length: 700 }, (_, index) => [index, `${"AC".repeat(20)}G`.repeat(4)]))),
  ]);
  expect(await page.textContent("#map")).toContain("Left out of the menu: 500");
  expect(await page.textContent("#longest")).toMatch(/holds [\d,]+ runs.*Left out: [\d,]+/);
  expect(await page.textContent("#records")).toContain("Left out: 500");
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
  await page.locator("#longest .opener").press("Enter");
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
  await page.locator(".opener").first().click();
  await press(page, "Identity");
  expect((await rowsOn(page, "#longest")).map(([name]) => name)).toEqual(["short", "long"]);
});

test("a page with no approximate repeats says which settings find more", async () => {
  const page = await openReport(["-s", "ACGT", "--approximate"]);
  expect(await page.textContent("#empty")).toMatch(/^No repeats.*--min-score/);
});
