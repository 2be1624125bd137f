import { defineConfig } from "vitest/config";

const tags = [{ name: "slow", description: "Left to `npm run test:slow`, so that CI stays short." }];

/** Node loads the modules itself. Under Vite's runner each use of an import is a call, which slows hot loops severalfold. */
const native = { execArgv: ["--import", "tsx"], experimental: { viteModuleRunner: false, nodeLoader: false } };

const project = (name: string, include: string, minutes: number) => ({
  test: { name, include: [include], testTimeout: minutes * 60_000, hookTimeout: minutes * 60_000, tags, ...native },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which is half of a small machine.
    maxWorkers: "100%",
    projects: [
      project("unit", "test/{,!(tools|long)/**/}*.test.ts", 2),
      // These need programs from outside npm; .ci/run installs them.
      project("tools", "test/tools/*.test.ts", 2),
      project("long", "test/long/*.test.ts", 120),
    ],
  },
});
