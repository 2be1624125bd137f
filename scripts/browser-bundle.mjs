// One script or style sheet to put inside a page, headed by the licences of the packages that it takes in.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";

/** @param {string} folder */
export function notice(folder) {
  const licence = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  if (!licence) throw new Error(`${folder} has no licence file to ship`);
  const name = folder.split("node_modules/").at(-1);
  return `/*! ${name}\n\n${readFileSync(join(folder, licence), "utf8").replace(/\r/g, "").trim()}\n*/\n`;
}

/** @param {string} entry @param {Record<string, string>} [define] @returns {Promise<string>} */
export async function bundleForBrowser(entry, define) {
  const { outputFiles, metafile } = await build({
    entryPoints: [entry],
    bundle: true,
    minify: true,
    target: "es2022",
    // Shared files may import these for parts that a page leaves unused.
    external: ["node:*"],
    define,
    metafile: true,
    write: false,
    logLevel: "warning",
  });
  const folders = Object.entries(Object.values(metafile.outputs)[0].inputs)
    .filter(([, { bytesInOutput }]) => bytesInOutput > 0)
    .flatMap(([path]) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].sort().map(notice).join("") + outputFiles[0].text;
}
