// Text and numbers as people are shown them.

/** Control characters, and the bytes of `decodeBytes`. */
const UNPRINTABLE = /[\p{Cc}\udc80-\udcff]/gu;

export const lowByteInHex = (char: string): string => (char.charCodeAt(0) & 0xff).toString(16).padStart(2, "0");

/** Text that is safe on a terminal and stays on one line. */
export const printable = (text: string): string => text.replace(UNPRINTABLE, (char) => `\\x${lowByteInHex(char)}`);

export const grouped = (count: number): string => String(count).replace(/\B(?=(\d{3})+$)/g, ",");
