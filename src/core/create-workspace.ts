// The kernel's workspace, or where WebAssembly is refused the plain one.
import { Kernel, type Tuning } from "../runs/engines/kernel.js";
import { sharedKernelModule } from "../runs/engines/shared-module.js";
import { PlainWorkspace } from "./plain-workspace.js";
import { SimdWorkspace } from "./simd-workspace.js";
import type { Workspace } from "./workspace.js";

/** Where a shared memory is refused, the workspace is one that is not. */
export function createWorkspace(isShared = false, tuning?: Tuning): Workspace {
  const kernel = (isShared ? Kernel.create(tuning, sharedKernelModule) : undefined) ?? Kernel.create(tuning);
  return kernel ? new SimdWorkspace(kernel) : new PlainWorkspace();
}
