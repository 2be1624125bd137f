// The report's figures: zooming, gaps, regions, and saving.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { openPage, rowsOn } from "../support/browser.js";
import { fasta, file, scratch } from "../support/command.js";
import { openReport, press, TELOMERE, twoChromosomes } from "../support/report-page.js";

const genome = twoChromosomes();
const viewOn = (page) =>
  page.locator("#map input").evaluateAll((inputs) => inputs.map((input) => Number(input.value.replaceAll(",", ""))));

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

test("From and To take units and say when they differ, and Back and a reload keep the view", async () => {
  const page = await openReport([genome]);
  const type = async (label, text) => {
    await page.getByLabel(label, { exact: true }).fill(text);
    await page.keyboard.press("Enter");
    return [...(await viewOn(page)), await page.textContent("#map .remark")];
  };
  await page.getByRole("combobox").selectOption({ index: 1 });
  expect(await type("To", "9 Mb")).toEqual([0, 200_000, expect.stringContaining("cut")]);
  expect(await type("To", "50kb")).toEqual([0, 50_000, ""]);
  expect(await type("From", "49,990")).toEqual([49_990, 50_000, ""]);
  expect((await type("From", "soon"))[2]).toContain("no position");
  await page.goBack();
  expect(await viewOn(page)).toEqual([0, 50_000]);
  await page.getByLabel("Motif").fill("AC");
  await page.reload();
  await page.waitForSelector("#map svg");
  expect([await viewOn(page), await page.getByLabel("Motif").inputValue()]).toEqual([[0, 50_000], "AC"]);
  expect(await savedFigure(page, "#map", "SVG")).toMatch(/genome_map_chr1_0-50000\.svg$/);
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
