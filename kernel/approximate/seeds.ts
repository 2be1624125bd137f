import { findFarSeeds } from "./far-seeds";
import { FAR_SEEDS, NEAR, SEEDS } from "./layout";
import { findNearSeeds } from "./near-seeds";

export function findSeeds(at: u32, end: u32, clock: u32, maxDistance: u32, nearLoss: i32): u32 {
  let near = findNearSeeds(at, end, clock, nearLoss);
  let far = maxDistance > <u32>NEAR ? findFarSeeds(at, end - at, maxDistance) : 0;
  const count = (near + far) >> 3;
  // Merges the lists from their ends. At one place, the near seeds come first.
  while (far > 0) {
    const isNear = near > 0 && load<u32>(near, SEEDS - 8) > load<u32>(far, FAR_SEEDS - 8);
    store<u64>(near + far, load<u64>(select(SEEDS + near, FAR_SEEDS + far, isNear) - 8), SEEDS - 8);
    near -= (<u32>isNear) << 3;
    far -= (<u32>!isNear) << 3;
  }
  return count;
}
