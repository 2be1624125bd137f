// What a mistyped name may have been.

/** Assemblies differ in whether they write this. */
const bare = (name: string): string => name.toLowerCase().replace(/^chr|\.\d+$/g, "");

export async function nearest(typed: string, names: Iterable<string>): Promise<string | undefined> {
  const { default: distance } = await import("leven");
  let best: string | undefined;
  let least = Math.min(3, 1 + typed.length / 3);
  for (const name of names) {
    if (Math.abs(name.length - typed.length) > 2 * least + 3) continue;
    const apart = bare(name) === bare(typed) ? 0.5 : distance(name.toLowerCase(), typed.toLowerCase());
    if (apart < least) [best, least] = [name, apart];
  }
  return best;
}
