// Real consumers take the output: bedtools, tabix and GenomeTools.
import { expect, test } from "vitest";
import { genomeLike } from "../../bench/texts.js";
import { bash, cells, fasta, file, lines, succeeded } from "../support/command.js";

const chromosome = (length, seed) =>
  genomeLike(length, seed)
    .toString()
    .replace(/(.{9000}).{50}/g, `$1${"N".repeat(50)}`);
file(
  "genome.fa",
  fasta(
    [
      ["chr2", chromosome(700_000, 1)],
      ["chr10", chromosome(30_000, 2)],
      ["HLA-A*01:01|x", chromosome(5000, 3)],
    ],
    70,
  ),
);
const sh = (script) => succeeded(bash(script));

test("bedtools getfasta gives every BED row a string with its unit as the period", () => {
  const found = cells(sh("repetend genome.fa -f bed | bedtools getfasta -fi genome.fa -bed - -bedOut"));
  expect(found.length).toBeGreaterThan(100_000);
  const wrong = found.filter(
    ([, , , unit, bases]) => bases.length < 2 * unit.length || !unit.repeat(bases.length).startsWith(bases),
  );
  expect(wrong).toEqual([]);
});

test("bedtools reads the same bases through GFF3's coordinates", () => {
  const bases = (format) =>
    sh(`repetend genome.fa --min-length 12 -f ${format} | bedtools getfasta -fi genome.fa -bed - -tab`);
  expect(bases("gff3")).toBe(bases("bed"));
});

test.each(["", "--min-length 12"])("bedtools merge agrees with covered: %s", (filter) => {
  const merged = cells(sh(`repetend genome.fa ${filter} -f bed | bedtools merge`));
  const { covered } = JSON.parse(sh(`repetend summary genome.fa ${filter} -f json`));
  expect(merged.reduce((sum, [, start, end]) => sum + (end - start), 0)).toBe(covered);
});

test.each([
  ["", "-soft"],
  ["--hard", ""],
])("bedtools maskfasta agrees with mask %s", (ours, theirs) => {
  sh(`repetend genome.fa --min-length 12 -f bed -o repeats.bed
    bedtools maskfasta -fi genome.fa -bed repeats.bed -fo theirs.fa ${theirs}
    repetend mask genome.fa --min-length 12 ${ours} -o ours.fa`);
  expect([bash("cmp ours.fa theirs.fa").status, bash("cmp ours.fa genome.fa").status]).toEqual([0, 1]);
});

test("bedtools getfasta -s turns the BED of copies into their FASTA", () => {
  const copies = "repetend copies genome.fa --approximate --motif AN,ANN,ANNN";
  const ours = sh(`${copies} -f fasta`);
  expect(ours).toMatch(/\(\+\).*\(-\)/s);
  expect(sh(`${copies} -f bed | bedtools getfasta -s -fi genome.fa -bed -`)).toBe(ours);
});

test("tabix indexes the BED as it comes", () => {
  const found = sh(
    "repetend genome.fa -f bed -o all.bed.gz; tabix -p bed all.bed.gz; tabix all.bed.gz chr10:1001-2000",
  );
  const expected = cells(sh("gzip -dc all.bed.gz")).filter(
    ([name, start, end]) => name === "chr10" && start < 2000 && end > 1000,
  );
  expect(lines(found).length).toBeGreaterThan(100);
  expect(cells(found)).toEqual(expected);
});

test("samtools faidx takes a masked genome as it comes, and what bgzip writes is read", () => {
  sh("repetend mask genome.fa --min-length 12 -o masked.fa; repetend mask genome.fa --min-length 12 -o masked.fa.gz");
  const regions = (path) => sh(`samtools faidx ${path} chr2:60001-690000 chr10`);
  expect(regions("masked.fa.gz")).toMatch(/^>chr2.*[acgt]{12}.*>chr10/s);
  expect(regions("masked.fa.gz") === regions("masked.fa")).toBe(true);
  sh("bgzip -t masked.fa.gz; cmp <(bgzip < genome.fa | repetend -f bed) <(repetend genome.fa -f bed)");
});

test("gt gff3validator accepts the GFF3 and its types, with odd names too", () => {
  const names = ["plain", ">angle", "#hash", "a;b=c,d&e", "100%", "naïve", '"quoted"', "\x1b[0m"];
  file("odd.fa", fasta(names.map((name, index) => [name, chromosome(20_000, index)])));
  file("protein.fa", ">p\nMEFQQQQLPLP\n");
  file("some text.txt", "a;b a;b \t\t==%%");
  expect(
    sh("repetend odd.fa protein.fa 'some text.txt' -f gff3 -o odd.gff3; gt gff3validator -typecheck so odd.gff3"),
  ).toMatch(/input is valid GFF3/);
});
