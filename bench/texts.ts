// Generated texts, shared with the tests. Nothing here is random without a seed.

/** Returns whole numbers below a bound. */
export function seeded(seed: number): (bound: number) => number {
  let state = Math.imul(seed + 1, 0x9e3779b1) | 1;
  return (bound) => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return Math.floor(((state >>> 0) / 2 ** 32) * bound);
  };
}

export type Random = ReturnType<typeof seeded>;

const ascii = (text: string): Buffer => Buffer.from(text, "latin1");

/** A prefix of the word in which each step appends an earlier step, which is then a prefix too. */
export function fibonacci(length: number): Buffer {
  const text = Buffer.alloc(length, "ab");
  for (let [before, size] = [1, 2]; size < length; [before, size] = [size, size + before])
    text.copyWithin(size, 0, before);
  return text;
}

export function thueMorse(length: number): Buffer {
  const text = Buffer.alloc(length, "a");
  for (let size = 1; size < length; size *= 2) {
    for (let at = size; at < Math.min(2 * size, length); at++) text[at] = text[at - size] ^ 3;
  }
  return text;
}

/** Matsubara and others' run-rich word t(k). From t(2) on, each is a prefix of the next. */
export function runRich(k: number): Buffer {
  const seeds = ["0110101101001011010", "0110101101001", "011010110100101101011010"].map(ascii);
  const appended = (step: number) => (step % 3 === 0 ? step - 2 : step - 4);
  const lengths = seeds.map((seed) => seed.length);
  for (let step = 3; step <= k; step++) lengths.push(lengths[step - 1] + lengths[appended(step)]);
  const text = Buffer.alloc(lengths[k]);
  text.set(seeds[2]);
  for (let step = 3; step <= k; step++) {
    text.set(seeds[appended(step)] ?? text.subarray(0, lengths[appended(step)]), lengths[step - 1]);
  }
  return text;
}

/** The word rs.k: 0 → 010010 and 1 → 101101, where touching symbols merge if equal and both go if not. */
export function runSeries(k: number): Buffer {
  const images = ["010010", "101101"].map(ascii);
  let text = ascii("0");
  for (let step = 0; step < k; step++) {
    const next = Buffer.alloc(5 * text.length + 1);
    let length = 0;
    for (let at = 0; at < text.length; at++) {
      const image = images[text[at] & 1];
      if (at > 0 && next[length - 1] !== image[0]) length--;
      for (let place = at > 0 ? 1 : 0; place < image.length; place++) next[length++] = image[place];
    }
    text = next.subarray(0, length);
  }
  return text;
}

/** Random bases with a microsatellite every few thousand and now and then a longer array. */
export function genomeLike(length: number, seed = 1): Buffer {
  const random = seeded(seed);
  const bases = ascii("AAACCGGTTT");
  const text = Buffer.alloc(length);
  for (let at = 0; at < length; ) {
    for (const end = Math.min(length, at + 400 + random(4000)); at < end; at++) text[at] = bases[random(bases.length)];
    const period = 1 + random(random(20) === 0 ? 400 : 6);
    for (const end = Math.min(length, at + period + random(30 + 2 * period)); at < end; at++)
      text[at] = text[at - period];
  }
  return text;
}

/** So many bases in a thousand are changed: most replaced, and one in five each deleted or doubled. */
export function mutated(random: Random, bases: Buffer, perThousand: number): Buffer {
  const changed = Buffer.alloc(2 * bases.length);
  let length = 0;
  for (const base of bases) {
    const change = random(1000) < perThousand ? ["delete", "double", "replace"][Math.min(2, random(5))] : undefined;
    if (change === "double") changed[length++] = base;
    if (change === "replace") changed[length++] = "ACGT".replace(String.fromCharCode(base), "").charCodeAt(random(3));
    else if (change !== "delete") changed[length++] = base;
  }
  return changed.subarray(0, length);
}

/** Made-up words with frequencies that fall as in a language. */
export function proseLike(length: number, seed = 1): Buffer {
  const random = seeded(seed);
  const letters = "eeeeetttaaaooiinnsshhrrdlcumwfgypbvk";
  const word = () => ascii(`${Array.from({ length: 2 + random(7) }, () => letters[random(letters.length)]).join("")} `);
  const words = Array.from({ length: 20_000 }, word);
  const text = Buffer.alloc(length);
  for (let at = 0; at < length; )
    for (const byte of words[Math.floor(words.length ** (random(1e6) / 1e6)) - 1]) text[at++] = byte;
  return text;
}

/** Exact copies of a unit that is itself diverged copies of one monomer, as in a centromere. */
export function higherOrderArray(
  random: Random,
  length: number,
  monomerLength = 171,
  monomers = 2 + random(11),
): Buffer {
  const base = () => "ACGT"[random(4)];
  const monomer = Array.from({ length: monomerLength }, base);
  const edited = (original: string) => (random(16) > 0 ? original : random(20) > 0 ? base() : "");
  return Buffer.alloc(length, Array.from({ length: monomers }, () => monomer.map(edited).join("")).join(""));
}

/** Copies of a unit whose halves differ in their last symbol alone, so that long matches stand half a unit apart too. */
export function twinArray(half: string, length: number): Buffer {
  return Buffer.alloc(length, `${half}${half.slice(0, -1)}G`);
}

/** Texts on which a shortcut would cost more than linear time. Each has about `n` symbols. */
export const HARD_TEXTS: Record<string, (n: number) => Buffer> = {
  unary: (n) => Buffer.alloc(n, "a"),
  fibonacci,
  "thue-morse": thueMorse,
  mirrored: (n) => ascii("ab".repeat(n / 4) + "ba".repeat(n / 4)),
  "two-climbs": (n) => ascii(["b", "c"].map((top) => "a".repeat(n / 2) + top).join("")),
  nested(n) {
    const side = Math.floor(Math.sqrt(n / 2));
    return ascii(`${`${"a".repeat(side)}b`.repeat(side)}c`.repeat(2));
  },
  staircase(n) {
    let text = "";
    for (let step = 0; text.length < n; step++) text += `${"a".repeat(step)}b`;
    return ascii(text);
  },
  ruler(n) {
    return Buffer.from(Uint8Array.from({ length: n }, (_, at) => 128 - Math.clz32((at + 1) & ~at)));
  },
};

/** Tracts of fewer than `mostCopies` of a unit, with a random base between. */
export function tracts(random: ReturnType<typeof seeded>, length: number, unit: string, mostCopies: number): Buffer {
  const text = Buffer.alloc(length);
  for (let at = 0; at < length; ) at += text.write(unit.repeat(random(mostCopies)) + "ACGT"[random(4)], at);
  return text;
}
