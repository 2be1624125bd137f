// The words of a column's heading, however they are joined.

/** In lower case, between single spaces: "chromStart" and "CHROM_START_2" both give "chrom start". */
export const wordsOf = (heading: string): string =>
  (heading.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []).join(" ").toLowerCase();
