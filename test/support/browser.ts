// Pages in real Chromium. A test fails if its page logs an error or makes a request.
import type { Browser } from "playwright-core";
import { afterAll, afterEach, beforeAll, expect } from "vitest";
import { launchChromium } from "../../scripts/chromium.mjs";

let browser: Browser;
const problems = [];

beforeAll(async () => {
  browser = await launchChromium();
});
afterAll(() => browser?.close());
afterEach(async () => {
  for (const context of browser.contexts()) await context.close();
  expect(takeProblems()).toEqual([]);
});

export const takeProblems = () => problems.splice(0);

export async function openPage(url, options = {}) {
  const page = await browser.newPage(options);
  page.setDefaultTimeout(60_000);
  page.on("console", (message) => ["error", "warning"].includes(message.type()) && problems.push(message.text()));
  page.on("pageerror", (error) => problems.push(error.message));
  page.on(
    "request",
    (request) =>
      request.url().split("#")[0] !== url && !request.url().startsWith("blob:") && problems.push(request.url()),
  );
  await page.goto(url);
  return page;
}

export const numberIn = (text) => Number(text.replaceAll(",", ""));

/** Records, symbols, runs and covered symbols. */
export async function totalsOn(page) {
  await page.waitForSelector("#totals");
  return (await page.locator("#totals dd").allTextContents()).slice(0, 4).map(numberIn);
}

export const totalsOf = ({ records, symbols, runs, covered }) => [records, symbols, runs, covered];

export const rowsOn = (page, selector) =>
  page
    .locator(`${selector} tbody tr`)
    .evaluateAll((rows) => rows.map((row) => [...row.cells].map((cell) => cell.textContent)));
