import { Kernel, type Tuning } from "../engines/kernel.js";
import { PlainWorkspace } from "./plain-workspace.js";
import { SimdWorkspace } from "./simd-workspace.js";
import type { Workspace } from "./workspace.js";

export function createWorkspace(tuning?: Tuning): Workspace {
  const kernel = Kernel.create(tuning);
  return kernel ? new SimdWorkspace(kernel) : new PlainWorkspace();
}
