// Builds the playground as one file, and serves it to this machine alone. PORT picks the port.
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { resolve } from "node:path";
import { bundleForBrowser } from "./browser-bundle.mjs";

const HOST = "127.0.0.1";
const path = resolve("build/playground.html");

const worker = await bundleForBrowser("playground/worker.ts");
const script = await bundleForBrowser("playground/main.ts", { WORKER_SOURCE: JSON.stringify(worker) });
const style = await bundleForBrowser("playground/style.css");
const page = readFileSync("playground/index.html", "utf8")
  .replace("<!-- style -->", () => `<style>${style}</style>`)
  .replace("<!-- script -->", () => `<script>${script}</script>`);
// Another run may be reading it.
writeFileSync(`${path}.${process.pid}`, page);
renameSync(`${path}.${process.pid}`, path);

const server = createServer((request, response) => {
  if (request.url?.split("?")[0] !== "/") response.writeHead(404).end();
  else response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(page);
});
server.listen(Number(process.env.PORT ?? 0), HOST, () => {
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  console.log(`The playground is at http://${HOST}:${port}/ until Ctrl-C.\nIt also opens from disk: ${path}`);
});
