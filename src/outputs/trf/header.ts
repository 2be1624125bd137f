// A record's header as TRF's files have it: whole, and byte for byte but for its control characters.
import { printable } from "../../bytes/display.js";
import { latin1 } from "../../bytes/encoding.js";
import type { RecordSubject } from "../../core/subject.js";

/** ASCII's but for the tab, and the later ones as UTF-8 spells them. */
const CONTROL = /[^\t -~\x80-\xff]|\xc2[\x80-\x9f]/g;

/** One character a byte. */
export const headerOf = ({ names, headerStart, headerEnd }: RecordSubject): string =>
  latin1(names, headerStart, headerEnd).replace(CONTROL, (control) => printable(control.slice(-1)));
