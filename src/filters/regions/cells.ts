// The cells of a line of regions. A text has a character for each of its bytes.

/** As R and spreadsheets write whole numbers too. */
export const NUMBER = /^(\d+(,\d{3})*|\d+\.\d*|\d+(\.\d*)?e\+?\d+)$/i;
const INVISIBLE = /^(\xef\xbb\xbf|\xe2\x80\x8b|\xc2\xa0|\x1a| )+|(\xe2\x80\x8b|\xc2\xa0|\x1a| )+$/g;
const REMARK = /^(\xef\xbb\xbf|\xe2\x80\x8b|\xc2\xa0|[\x1a\t ",;])*(#|(track|browser)([\t ]|$)|$)/;

export const unquoted = (cell: string): string => cell.replace(INVISIBLE, "").replace(/^"(.*)"$/s, "$1");

/** A comment, a directive, or a line with nothing in its cells. */
export const isRemark = (line: string): boolean => REMARK.test(line);

/** Without a delimiter, any run of blanks is one. Quotes hide either. */
export function cellsOf(line: string, delimiter?: string): string[] {
  if (!delimiter) return (line.match(/"[^"]*"|[^\t ]+/g) ?? []).map(unquoted);
  if (!line.includes('"')) return line.split(delimiter).map(unquoted);
  const cell = new RegExp(`${delimiter}( *(?:"[^"]*")+ *(?=${delimiter}|$)|[^${delimiter}]*)`, "g");
  return Array.from((delimiter + line).matchAll(cell), ([, text]) => unquoted(text));
}
