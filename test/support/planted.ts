// A minisatellite with one difference of each kind, and what a page shows of it.
export const UNIT = "ACGGTCATTGCAGATCCTAGTACT";
const COPIES = [
  UNIT,
  UNIT,
  "ACGGTGATTGCAGATCCTAGTACT",
  UNIT,
  "ACGGTCTTGCAGATCCTAGTACT",
  UNIT,
  "ACGAGTCATTGCAGATCCTAGTACT",
  UNIT,
  "ACGGT",
];
export const PLANTED = COPIES.join("");

export const SHOWN = {
  lines: [
    "consensus ACG·GTCATTGCAGATCCTAGTACT",
    "0 ACG·GTCATTGCAGATCCTAGTACT × 2",
    "48 ACG·GTGATTGCAGATCCTAGTACT",
    "72 ACG·GTCATTGCAGATCCTAGTACT",
    "96 ACG·GTC-TTGCAGATCCTAGTACT",
    "119 ACG·GTCATTGCAGATCCTAGTACT",
    "143 ACGaGTCATTGCAGATCCTAGTACT",
    "168 ACG·GTCATTGCAGATCCTAGTACT",
    "192 ACG·GT",
  ],
  marks: ["MARK G", "DEL -", "INS a"],
};

export const shownOn = (page) =>
  page.locator(".copies").evaluate((box) => ({
    lines: [...box.querySelectorAll(".block > div")].map((line) =>
      [...line.children].map((part) => part.textContent).join(" "),
    ),
    marks: [...box.querySelectorAll("mark, ins, del")].map((mark) => `${mark.tagName} ${mark.textContent}`),
  }));
