// The playground, built and served for the tests of one file.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { afterAll } from "vitest";

export async function servePlayground() {
  // `afterAll` is not run for a file whose tests are all skipped, so the server also ends with this process.
  const withParent = ["--import", 'data:text/javascript,process.on("disconnect", () => process.exit())'];
  const server = spawn(process.execPath, [...withParent, "scripts/playground.mjs"], {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  afterAll(() => void server.kill());
  const printed = String(await once(server.stdout, "data"));
  return {
    address: /http:\/\/127\.0\.0\.1:\d+\//.exec(printed)[0],
    onDisk: pathToFileURL(/disk: (.*)/.exec(printed)[1]).href,
  };
}
