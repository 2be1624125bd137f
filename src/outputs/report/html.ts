// The page around the data. Users' text is only ever inside the JSON, where it cannot open a tag.
import { readFileSync } from "node:fs";
import type { ReportData } from "./data.js";

/** Nothing may be fetched or sent. */
const POLICY =
  "default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'; img-src data:; base-uri 'none'; form-action 'none'";

export const inlineJson = (value: unknown): string => JSON.stringify(value).replaceAll("<", "\\u003c");

/** The build puts these beside the command. */
const built = (name: string): string => readFileSync(new URL(name, import.meta.url), "utf8");

export function reportHtml(data: ReportData): string {
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>repetend report</title>
<link rel="icon" href="data:,">
<style>${built("report-page.css")}</style>
<main><noscript>This report needs JavaScript to draw itself.</noscript></main>
<script type="application/json" id="data">${inlineJson(data)}</script>
<script>${built("report-page.js")}</script>
</html>
`;
}
