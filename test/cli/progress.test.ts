// The progress line, and how it is cleared.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { progressLine } from "../../src/cli/runtime/progress.js";
import { COMMAND, run, scratch } from "../support/command.js";
import { emptyFolder, endlessFold } from "../support/unfinished.js";

test("the progress line has the rate, and the time left where the size is known", () => {
  const progress = { totalBytes: 400, doneBytes: 100, symbols: 3e8 };
  expect(progressLine(progress, 30)).toBe("[#####...............] 25%  300 M symbols, 10 M/s, 1 min 30 s left");
  expect(progressLine({ ...progress, totalBytes: undefined }, 30)).toBe("300 M symbols, 10 M/s");
});

describe.runIf(/util-linux/.test(run("script", ["--version"]).stdout))("on a terminal", () => {
  const ERASE = "\r\x1b[K";
  const quoted = (args) => [process.execPath, COMMAND, ...args].map((word) => `'${word}'`).join(" ");

  function onTerminal(line) {
    const child = spawn("script", ["-qec", line, "/dev/null"]);
    onTestFinished(() => void child.kill("SIGKILL"));
    const terminal = { child, ended: once(child, "close"), screen: "" };
    child.stdout.on("data", (text) => {
      terminal.screen += text;
    });
    return terminal;
  }

  test.each([
    ["SIGINT", 130],
    ["SIGHUP", 129],
  ])("%s clears the progress line", async (signal, status) => {
    const folder = emptyFolder(`terminal-${signal}`);
    const terminal = onTerminal(`echo $$; exec ${quoted([...endlessFold, "-o", join(folder, "out")])}`);
    await vi.waitFor(() => expect(terminal.screen).toMatch(/working, \d+ s/), 20_000);
    if (signal === "SIGINT") terminal.child.stdin.write("\x03");
    else process.kill(Number.parseInt(terminal.screen, 10), signal);
    expect(await Promise.race([terminal.ended, sleep(2000, "still running")])).toEqual([status, null]);
    expect([terminal.screen.slice(-ERASE.length), readdirSync(folder)]).toEqual([ERASE, []]);
  });

  test.each([
    [["fold"], "[2x] a"],
    [["--by", "line", "--count"], "1"],
  ])("%j shows progress, and clears it before its output", async (args, result) => {
    const go = join(scratch, `go${args[0]}`);
    const terminal = onTerminal(`(until [ -e '${go}' ]; do sleep 0.1; done; echo a; echo a) | ${quoted(args)}`);
    await vi
      .waitFor(() => expect(terminal.screen).toMatch(/reading, \d+ s/), 20_000)
      .finally(() => writeFileSync(go, ""));
    expect(await terminal.ended).toEqual([0, null]);
    expect(terminal.screen).toContain(`${ERASE}${result}\r\nrepetend: `);
  });
});
