// One temporary folder holds all that a run of the tests writes.
import { chmodSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

export default function setup() {
  const folder = mkdtempSync(join(tmpdir(), "repetend-test-"));
  // One test acts as another user.
  chmodSync(folder, 0o755);
  process.env.REPETEND_SCRATCH = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
