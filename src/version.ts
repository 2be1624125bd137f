import { createRequire } from "node:module";

/** The manifest is one folder above this file, bundled or not. */
export const VERSION: string = createRequire(import.meta.url)("../package.json").version;
