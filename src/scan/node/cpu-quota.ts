// The processors that Linux lets a container use. Node 20 counts those of the whole machine.
import { readFileSync } from "node:fs";

const MOUNT = "/sys/fs/cgroup";
/** Version 2 has no list of controllers. */
const MEMBERSHIP = /^\d+:(?<controllers>(?:[^:\n]*,)?cpu(?:,[^:\n]*)?|):(?<path>\/.*)$/gm;

function textOf(path: string): string {
  try {
    return readFileSync(path, "latin1");
  } catch {
    return "";
  }
}

/** Rounded up, and Infinity where there is no quota. That of any group above the process's own binds it too. */
export function cpuQuota(read = textOf): number {
  let least = Infinity;
  for (const [, controllers, path] of read("/proc/self/cgroup").matchAll(MEMBERSHIP)) {
    const steps = path.split("/").filter(Boolean);
    // A container may see its own group as the top one, under whatever path it is listed.
    for (let depth = 0; depth <= steps.length; depth++) {
      const folder = [controllers ? `${MOUNT}/cpu` : MOUNT, ...steps.slice(0, depth)].join("/");
      const [quota, period] = controllers
        ? ["quota", "period"].map((part) => read(`${folder}/cpu.cfs_${part}_us`))
        : read(`${folder}/cpu.max`).split(" ");
      const processors = Number(quota) / Number(period);
      if (processors > 0) least = Math.min(least, Math.ceil(processors));
    }
  }
  return least;
}
