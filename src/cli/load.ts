// Starts the bundled command from its bytecode. V8 refuses that of another version, and then compiles the source.
// Of the source it checks only the length: whoever edits command.cjs by hand must delete command.cache.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Script } from "node:vm";

const COMMAND = join(__dirname, "command.cjs");
const CACHE = join(__dirname, "command.cache");
/** Each takes milliseconds to load, and most calls never use it. */
const LOADED_ON_USE = /^(node:)?(child_process|zlib)$/;

export function compile(): Script {
  const cachedData = existsSync(CACHE) ? readFileSync(CACHE) : undefined;
  return new Script(`(function (require, __filename) {${readFileSync(COMMAND, "latin1")}\n})`, {
    filename: COMMAND,
    cachedData,
  });
}

const requireOnUse = (name: string): unknown =>
  LOADED_ON_USE.test(name)
    ? new Proxy({}, { get: (_, member) => Reflect.get(require(name) as object, member) })
    : require(name);

export function run(script?: Script): void {
  if ("Bun" in globalThis || "Deno" in globalThis) require(COMMAND);
  else (script ?? compile()).runInThisContext()(requireOnUse, COMMAND);
}
