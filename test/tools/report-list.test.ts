import { expect, test } from "vitest";
import { genomeLike, seeded } from "../../bench/texts.js";
import { noise } from "../support/arrays.js";
import { numberIn, rowsOn } from "../support/browser.js";
import { fasta, file, output } from "../support/command.js";
import { PLANTED, SHOWN, shownOn, UNIT } from "../support/planted.js";
import { download, openReport, press, TELOMERE, twoChromosomes } from "../support/report-page.js";

const genome = twoChromosomes();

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
  await page.getByLabel("Name contains").fill("CHR2 ");
  await press(page, "Start");
  const rows = await rowsOn(page, "#longest");
  const starts = rows.map((row) => numberIn(row[1]));
  expect(new Set(rows.map(([name]) => name))).toEqual(new Set(["chr2"]));
  expect(starts).toEqual(starts.toSorted((a, b) => a - b));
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
  [["--approximate"], "Shown is the best, at 45–135"],
])("a merged row says what it shows with %j", async (kind, words) => {
  const page = await openReport(["-s", `${"AC".repeat(20)}TTTGT${"CAG".repeat(30)}T`, "--merge", "10", ...kind]);
  expect((await rowsOn(page, "#longest"))[0].slice(1, 6)).toEqual(["0", "135", "3", "135", "30.00"]);
  await page.locator("#longest .opener").click();
  expect(await page.textContent(".opened")).toContain(words);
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

test("an array's monomer and higher order are named once, and both have a row", async () => {
  const random = seeded(5);
  const monomer = noise(random, 120);
  const diverged = () => monomer.replace(/./g, (base) => (random(8) ? base : noise(random, 1)));
  const page = await openReport(["-s", Array.from({ length: 6 }, diverged).join("").repeat(12), "--approximate"]);
  const periods = (await rowsOn(page, "#longest")).map((row) => Number(row[3])).sort((a, b) => a - b);
  expect(periods).toEqual([expect.closeTo(120, -1), 720]);
  expect((await rowsOn(page, "#families"))[0].slice(1, 3)).toEqual([
    expect.stringMatching(/^(119|120|121)$/),
    "720 (6 monomers)",
  ]);
  expect(await page.locator("#arrays").count()).toBe(0);
  const tooShortForAFamily = Array.from({ length: 6 }, diverged).join("").repeat(6);
  const other = await openReport(["-s", tooShortForAFamily, "--approximate"]);
  expect(await other.textContent("#arrays")).toMatch(/Monomer 1\d\d bp Higher order 720 bp \(6 monomers/);
  expect(await other.textContent("#families")).toContain("No family has 5,000 bases or more");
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
  await page.locator("#longest .opener").first().click();
  expect((await page.locator(".block > :last-child code").allTextContents()).join("")).toBe(unit.slice(0, 2000));
  expect(await page.locator(".block > :last-child span").nth(1).textContent()).toBe("5,118");
  expect(await page.textContent(".differences")).toContain(
    "the first 3 of 10.00 copies. Left out: 17,500 bases, from 7,500 on. Each copy is cut after 2,000 of the 2,500 bases",
  );
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(360);
  await page.locator("#longest .opener").first().click();
  await press(page, "Identity");
  await press(page, "Identity");
  expect((await rowsOn(page, "#longest")).map(([name]) => name)).toEqual(["short", "long"]);
});
