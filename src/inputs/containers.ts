// Files that hold sequences or text in a form that is not read here, and the way out of each.
import { latin1 } from "../bytes/encoding.js";

const DOCUMENT = "save it as plain text or CSV first";
const SAM = /^@(HD\tVN|SQ\tSN):/;

/** Each pattern is tried on the first bytes, read as Latin-1. Those that look like text ask for more than a word. */
const CONTAINERS: [signature: RegExp, name: string, remedy: string][] = [
  [/^\xfd7zXZ\0/, "an xz file", "unpack it: xz -dc FILE | repetend -"],
  [/^BZh[1-9](1AY&SY|\x17rE8P\x90)/, "a bzip2 file", "unpack it: bzip2 -dc FILE | repetend -"],
  [/^(\x28\xb5\x2f\xfd|[\x50-\x5f]\x2a\x4d\x18)/, "a zstd file", "unpack it: zstd -dc FILE | repetend -"],
  [/^\x04\x22\x4d\x18/, "an lz4 file", "unpack it: lz4 -dc FILE | repetend -"],
  [/^PK\x03\x04.*(xl\/|opendocument\.spreadsheet)/s, "a spreadsheet", "save it as CSV first"],
  [/^PK\x03\x04.*(\[Content_Types\]\.xml|word\/|opendocument)/s, "a Word or other office document", DOCUMENT],
  [/^PK(\x03\x04|\x05\x06|\x07\x08)/, "a zip archive", "unpack it: unzip -p FILE MEMBER | repetend -"],
  [/^7z\xbc\xaf\x27\x1c/, "a 7z archive", "unpack it: 7z x FILE"],
  [/^.{257}ustar(\0| {2}\0)/s, "a tar archive", "unpack it: tar -xOf FILE | repetend -"],
  [/^BAM\x01/, "a BAM file", "convert it: samtools fasta FILE | repetend -"],
  [/^CRAM[\x01-\x04]/, "a CRAM file", "convert it: samtools fasta FILE | repetend -"],
  [SAM, "a SAM file", "convert it: samtools fasta FILE | repetend -"],
  [/^(\x43\x27\x41\x1a|\x1a\x41\x27\x43)/, "a 2bit file", "convert it: twoBitToFa FILE stdout | repetend -"],
  [/^\xd0\xcf\x11\xe0/, "a Word or other office document", DOCUMENT],
  [/^\{\\rtf/, "an RTF document", DOCUMENT],
  [/^%PDF-\d/, "a PDF document", DOCUMENT],
];

export const SIGNATURE_BYTES = 4096;

/** What is wrong with a file that opens so, if it is a known container. */
export function containerProblem(head: Uint8Array, wantsText: boolean): string | undefined {
  const start = latin1(head);
  if (wantsText && SAM.test(start)) return undefined;
  const known = CONTAINERS.find(([signature]) => signature.test(start));
  return known && `this is ${known[1]}; ${known[2]}`;
}
