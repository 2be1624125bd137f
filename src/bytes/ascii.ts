const TAB = 9;
export const LF = 10;
export const CR = 13;
export const SPACE = 32;

export const code = (char: string): number => char.charCodeAt(0);
export const isBlank = (byte: number): boolean => byte === SPACE || (byte >= TAB && byte <= CR);

/** A table with 1 for each byte that, read as Latin-1, matches the pattern. */
export function byteTable(pattern: RegExp): Uint8Array {
  return new Uint8Array(256).map((_, byte) => Number(pattern.test(String.fromCharCode(byte))));
}
