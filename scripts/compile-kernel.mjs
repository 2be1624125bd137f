// From AssemblyScript to a module that holds the WebAssembly as text.
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { resolve } from "node:path";
import asc from "assemblyscript/asc";
import binaryen from "assemblyscript/binaryen";

/**
 * The optimiser would inline every function that has one caller, and V8 spills registers in the large ones that this
 * makes. So only accessors are inlined, and what is marked.
 * @param {binaryen.Module} module
 */
function keepFunctionsApart(module) {
  for (let index = 0; index < module.getNumFunctions(); index++) {
    const { name } = binaryen.getFunctionInfo(module.getFunctionByIndex(index));
    if (!name.startsWith("kernel/") || name.includes("#")) continue;
    binaryen.setPassArgument("no-inline", name);
    module.runPasses(["no-inline"]);
  }
}

/** @param {string} entry @param {string} target */
export async function compileKernel(entry, target) {
  const { error } = await asc.main([entry, "--outFile", "build/kernel.wasm"], {
    stderr: process.stderr,
    transforms: [/** @type {any} */ ({ afterCompile: keepFunctionsApart })],
    // A kernel writes AssemblyScript's @inline as a comment, so that TypeScript's linter can parse it.
    readFile(file, folder) {
      const path = resolve(folder, file);
      return existsSync(path) ? readFileSync(path, "utf8").replace(/^\/\/ @inline$/gm, "@inline") : null;
    },
  });
  if (error) throw error;
  writeFileSync(target, `export const KERNEL_BASE64 = "${readFileSync("build/kernel.wasm").toString("base64")}";\n`);
}
