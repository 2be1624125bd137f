import { defineConfig } from "vitest/config";

const tags = [{ name: "slow", description: "Left to `npm run test:slow`, so that CI stays short." }];

/** Node loads the modules itself. Under Vite's runner each use of an import is a call, which slows hot loops severalfold. */
const native = { execArgv: ["--import", "tsx"], experimental: { viteModuleRunner: false, nodeLoader: false } };

const project = (name: string, include: string, minutes: number, isolate = true) => ({
  test: {
    name,
    include: [include],
    testTimeout: minutes * 60_000,
    hookTimeout: minutes * 60_000,
    tags,
    isolate,
    expect: { poll: { timeout: 30_000 } },
    setupFiles: "test/support/before-file.ts",
    ...native,
  },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    globalSetup: "test/support/before-run.ts",
    projects: [
      // These share processes, so that the code is loaded and optimised once in each.
      project("unit", "test/{,!(tools|long)/**/}*.test.ts", 2, false),
      // These need programs from outside npm; .ci/run installs them.
      project("tools", "test/tools/*.test.ts", 2),
      project("long", "test/long/*.test.ts", 120),
    ],
  },
});
