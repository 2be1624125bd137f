/**
 * Twice the room for a table with open addressing, whose entries are pairs: a hash, and a number that is not zero.
 * The search for a hash starts at `hash & (table.length - 2)`.
 */
export function doubled(old: Int32Array): Int32Array<ArrayBuffer> {
  const table = new Int32Array(2 * old.length);
  const wrap = table.length - 2;
  for (let entry = 0; entry < old.length; entry += 2) {
    if (old[entry + 1] === 0) continue;
    let place = old[entry] & wrap;
    while (table[place + 1] !== 0) place = (place + 2) & wrap;
    table[place] = old[entry];
    table[place + 1] = old[entry + 1];
  }
  return table;
}
