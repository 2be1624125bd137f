import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { seeded } from "../../bench/texts.js";
import { noise } from "../support/arrays.js";
import { fasta, file, output } from "../support/command.js";
import { openReport } from "../support/report-page.js";

test("the families are saved as the command writes them, and a short row opens to its structure", async () => {
  const random = seeded(4);
  const satellites = [171, 68].map((period) => noise(random, period).repeat(90));
  const short = `TTTT${"CAG".repeat(19)}CAA${"CAG".repeat(6)}TTTT`;
  const path = file("satellites.fa", fasta([["<b>", [...satellites, short].join(noise(random, 900))]]));
  const page = await openReport([path, "--approximate"]);
  await page.waitForSelector(".places svg");
  const saved = async (format) => {
    const pressed = page
      .locator("#families")
      .getByRole("button", { name: `Download ${format}` })
      .click();
    const [download] = await Promise.all([page.waitForEvent("download"), pressed]);
    return readFileSync(await download.path(), "utf8");
  };
  for (const format of ["tsv", "fasta"])
    expect(await saved(format)).toBe(output(["families", path, "--max-period", "2000", "-f", format, "--quiet"]));
  expect(await saved("SVG")).toMatch(/&lt;b&gt;.*fam1_171.*fam2_68/s);
  expect(await saved("PNG")).toMatch(/^.PNG/);
  await page.locator("#longest .opener").last().click();
  expect(await page.textContent(".structure")).toBe("Structure: CAG[19]CAA[1]CAG[6]Longest pure tract: 19 copies.");
});
