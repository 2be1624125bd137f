// The playground, built and served for the tests of one file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";

export async function servePlayground() {
  const server = spawn(process.execPath, ["scripts/playground.mjs"], { stdio: ["ignore", "pipe", "inherit"] });
  afterAll(() => void server.kill());
  const printed = String(await once(server.stdout, "data"));
  return {
    address: /http:\/\/127\.0\.0\.1:\d+\//.exec(printed)[0],
    onDisk: pathToFileURL(/disk: (.*)/.exec(printed)[1]).href,
  };
}
