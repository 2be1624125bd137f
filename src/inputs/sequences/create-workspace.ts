import type { Workspace } from "../../core/workspace.js";
import { Kernel, type Tuning } from "../../runs/engines/kernel.js";
import { PlainWorkspace } from "./plain-workspace.js";
import { SimdWorkspace } from "./simd-workspace.js";

export function createWorkspace(tuning?: Tuning): Workspace {
  const kernel = Kernel.create(tuning);
  return kernel ? new SimdWorkspace(kernel) : new PlainWorkspace();
}
