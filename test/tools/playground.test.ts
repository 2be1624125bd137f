import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { genomeLike, seeded } from "../../bench/texts.js";
import { explain } from "../../playground/roots.js";
import { END_BLOCK } from "../../src/bytes/bgzip.js";
import { compressBlock } from "../../src/io/compress.js";
import { numberIn, openPage, rowsOn, totalsOf, totalsOn } from "../support/browser.js";
import { fasta, file, output } from "../support/command.js";
import { PLANTED, SHOWN, shownOn } from "../support/planted.js";
import { servePlayground } from "../support/playground.js";

const { address, onDisk } = await servePlayground();

const summaryOf = (...args) => JSON.parse(output(["summary", ...args, "-f", "json"]));

test("every root is a Lyndon word in its run's first period", () => {
  const random = seeded(1);
  for (let round = 0; round < 500; round++) {
    const text = Array.from({ length: 30 }, () => "abc"[random(2 + (round % 2))]).join("");
    for (const { start, period, root, order } of explain(text).runs) {
      const word = text.slice(root, root + period);
      const rotations = [...word].map((_, at) => word.slice(at) + word.slice(0, at)).sort();
      expect(root >= start && root < start + period).toBe(true);
      expect(word).toBe(rotations.at(order === "given" ? 0 : -1));
    }
  }
});

test("a short text is drawn with its runs, roots and arcs", async () => {
  const page = await openPage(address);
  expect(await page.textContent("#explanation")).toMatch(/position 7 starts at 14.*abababc.*from 4 to 31/);
  await page.fill("#text", "bananatree");
  expect(await page.locator(".run .label").allTextContents()).toEqual(["1–6, period 2", "8–10, period 1"]);
  for (const order of ["given", "reversed"]) expect(await page.locator(`.arc.${order}:not(.chosen)`).count()).toBe(10);
  expect(await page.textContent("#explanation")).toMatch(/reversed order.* na, is the root/);
  await page.focus("#least");
  for (let step = 0; step < 2; step++) await page.keyboard.press("Tab");
  expect(await page.textContent("#explanation")).toMatch(/usual order.* e, is the root/);
});

const records = fasta([1, 2, 3].map((seed) => [`chr${seed} remark`, String(genomeLike(600_000, seed))]));

test.each([
  ["dna.fa", "\ufeffA title\r\n>a b\r\nacacAC 12\rACNNNNACAC-ACRRRR\n;note\n!note\nTTuu\n>\n>c\nUUGG", 2],
  ["protein.fa", ">p\nMEEFLPNNNNXXXXQIQIQI**\n", 2],
  ["wide.fa", Buffer.from("\ufeff>a\nACACAC\n", "utf16le"), 2],
  ["reads.fq", "@a\nACACAC\n+\nIIIIII\n", 2],
  [
    "blocked.fa.gz",
    Buffer.concat([...[">a\nACA", "CAC\n"].map((part) => compressBlock(Buffer.from(part))), END_BLOCK]),
    2,
  ],
  ["large.fa.gz", gzipSync(records), 20],
])("a dropped %s gets the command's numbers, from a worker", async (name, content, least) => {
  const path = file(name, content);
  const page = await openPage(onDisk);
  await page.fill("#least", String(least));
  await page.locator("#least").blur();
  const dataTransfer = await page.evaluateHandle(
    (base64) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([Uint8Array.from(atob(base64), (char) => char.charCodeAt(0))], "dropped"));
      return transfer;
    },
    readFileSync(path, "base64"),
  );
  await Promise.all([page.waitForEvent("worker"), page.dispatchEvent("main", "drop", { dataTransfer })]);
  const summary = summaryOf(path, "--min-length", String(least));
  expect(await totalsOn(page)).toEqual(totalsOf(summary));
  await page.getByLabel("One row per locus").uncheck();
  expect((await rowsOn(page, "#longest")).slice(0, 10).map(([name, start]) => [name, numberIn(start)])).toEqual(
    summary.longest.map(({ name, start }) => [name, start]),
  );
  await page.waitForSelector("#map svg");
});

test("a long text gets the command's numbers", async () => {
  const text = `${"é😀 <b>".repeat(20)}and so on`;
  const page = await openPage(address);
  await page.fill("#text", text);
  expect(await totalsOn(page)).toEqual(totalsOf(summaryOf("-s", text, "--min-length", "20")));
});

test("pasted FASTA is read as FASTA, however short", async () => {
  const page = await openPage(address);
  await page.fill("#text", `>a b\n${"CAG".repeat(4)}\n${"CAG".repeat(4)}`);
  expect(await totalsOn(page)).toEqual([1, 24, 1, 24]);
});

test("bases on two short lines are one sequence, and the search may be sensitive", async () => {
  const page = await openPage(onDisk);
  await page.fill("#text", `${"CAG".repeat(5)}\n${"CAG".repeat(9)}\n`);
  expect(await page.locator(".run .label").allTextContents()).toEqual(["0–42, period 3"]);
  await page.check("#sensitive");
  expect(await totalsOn(page)).toEqual([1, 42, 1, 42]);
  expect(await page.textContent("#result")).toMatch(/sensitive.*at least \d+ bits.*Unknown letters.*Bits/);
});

test("the table follows the map's record", async () => {
  const page = await openPage(onDisk);
  await page.fill("#text", `>a\n${"CAG".repeat(10)}\n>b\n${"AT".repeat(12)}`);
  await page.getByRole("combobox").selectOption({ index: 2 });
  expect((await rowsOn(page, "#longest")).map(([name]) => name)).toEqual(["b"]);
});

test("a gap is drawn, and the map can be saved", async () => {
  const page = await openPage(onDisk);
  await page.fill("#text", `>a\n${"CAG".repeat(10)}${"N".repeat(70)}`);
  await page.waitForSelector("#map .gaps");
  expect(await page.textContent("#totals")).toContain("Share of known bases100%");
  for (const format of ["SVG", "PNG"]) {
    const pressed = page
      .locator("#map")
      .getByRole("button", { name: `Download ${format}` })
      .click();
    const [saved] = await Promise.all([page.waitForEvent("download"), pressed]);
    expect(
      readFileSync(await saved.path(), "latin1")
        .slice(1, 4)
        .toUpperCase(),
    ).toBe(format);
  }
});

test("a file that cannot be read is explained", async () => {
  const page = await openPage(address);
  for (const [path, problem] of [
    [file("cut.fa.gz", gzipSync(records).subarray(0, 500)), /cut short/],
    [file("prose.txt", "Some words."), /not FASTA/],
    [file("stray.fa", ">a\nAC\nA!C"), /line 3: "!"/],
  ]) {
    await page.setInputFiles("#file", path);
    await expect.poll(() => page.textContent("#status")).toMatch(problem);
  }
});

test("the switch finds the approximate repeats of pasted DNA, and shows their copies", async () => {
  const page = await openPage(onDisk);
  await page.fill("#text", PLANTED.toLowerCase().replace(/.{60}/, "$&\n"));
  await page.check("#approximate");
  await page.waitForSelector(".copies");
  expect(await shownOn(page)).toEqual(SHOWN);
  await page.fill("#text", "ACRY");
  await expect.poll(() => page.textContent("#status")).toContain("0 approximate repeats");
  await page.uncheck("#approximate");
  await page.waitForSelector("#figure");
});

test("the example with mutations has each kind, and the other examples switch back", async () => {
  const page = await openPage(onDisk);
  await page.getByRole("button", { name: "DNA with mutations" }).click();
  expect(new Set((await shownOn(page)).marks.map((mark) => mark.split(" ")[0]))).toEqual(
    new Set(["MARK", "INS", "DEL"]),
  );
  await page.getByRole("button", { name: "bananatree" }).click();
  await page.waitForSelector("#figure");
});

test("a file gets the command's approximate repeats, from a worker", async () => {
  const path = file("approximate.fa.gz", gzipSync(records));
  const page = await openPage(onDisk);
  await page.fill("#text", "");
  await page.check("#approximate");
  await Promise.all([page.waitForEvent("worker"), page.setInputFiles("#file", path)]);
  expect(await totalsOn(page)).toEqual(totalsOf(summaryOf(path, "--approximate")));
});

test.each([
  ["bananatree", "text"],
  ["> so it goes,\nand so it goes", "text"],
  [">p\nMEEFLPQIQIQIEEFLP", "protein"],
])("%j is no DNA, and the page says so", async (text, kind) => {
  const page = await openPage(onDisk);
  await page.fill("#text", text);
  await page.check("#approximate");
  await expect.poll(() => page.textContent("#status")).toContain(`for DNA or RNA, but this is read as ${kind}`);
});
