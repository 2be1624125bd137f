// Commands that fail or are stopped before their end.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, vi } from "vitest";
import { file, scratch } from "./command.js";

export function emptyFolder(name) {
  mkdirSync(join(scratch, name));
  return join(scratch, name);
}

/** Starts a command whose output is the only file of a new folder, and waits for the partial copy. */
export async function replacing(name, args, prepare = (_path) => {}) {
  const folder = emptyFolder(name);
  const path = file(`${name}/kept`, "old");
  prepare(path);
  const child = spawn(process.execPath, [...args, "-o", path]);
  onTestFinished(() => void child.kill("SIGKILL"));
  const ended = once(child, "exit");
  await vi.waitFor(() => expect(readdirSync(folder)).toHaveLength(2), 20_000);
  return { child, ended, folder, path };
}

export const preloading = (source) => ["--import", `data:text/javascript,${encodeURIComponent(source)}`];
export const endlessFold = ["fold", file("endless.log", `${"a".repeat(60)}!\n`), "--ignore", "^(a+)+$"];
