// Brief rows as columns of small numbers, which deflate to a fraction of what the rows would.
import type { ListedRun } from "./data.js";
import { byPlace } from "./order.js";

export type BriefColumns = ReturnType<typeof toColumns>;

export function toColumns(unsorted: ListedRun[], hasStructures = true) {
  const rows = [...unsorted].sort(byPlace);
  const opensRecord = (at: number) => rows[at - 1]?.record !== rows[at].record;
  return {
    records: rows.map(({ name, bedName, record, offset }, at) => opensRecord(at) && { name, bedName, record, offset }),
    steps: rows.map(({ start }, at) => start - (opensRecord(at) ? 0 : rows[at - 1].start)),
    lengths: rows.map(({ length }) => length),
    units: rows.map(({ unit }) => unit),
    unspelled: rows.map(({ period, spelled }) => period - spelled),
    extraCharacters: rows.map(({ unit, spelled }) => unit.length - spelled),
    members: rows.map(({ member, start }) => (member ? [member.start - start, member.length] : null)),
    extraSpans: rows.map(({ approximate, length }) => (approximate ? approximate.span - length : 0)),
    scores: rows.map(({ approximate }) => approximate?.score ?? null),
    identities: rows.map(({ approximate }) => approximate?.identity ?? 0),
    bits: rows.map(({ approximate }) => approximate?.bits ?? 0),
    structures: hasStructures ? rows.map(({ structure }) => structure ?? null) : [],
  };
}

export function fromColumns(columns: BriefColumns): ListedRun[] {
  let [place, start]: [Exclude<BriefColumns["records"][number], false>, number] = [
    { name: "", bedName: undefined, record: 0, offset: 0 },
    0,
  ];
  return columns.units.map((unit, at) => {
    const [opened, length] = [columns.records[at], columns.lengths[at]];
    if (opened) [place, start] = [opened, 0];
    start += columns.steps[at];
    const spelled = unit.length - columns.extraCharacters[at];
    const [member, score, identity, bits] = [
      columns.members[at],
      columns.scores[at],
      columns.identities[at],
      columns.bits[at],
    ];
    const { name, bedName, record, offset } = place;
    return {
      name,
      bedName,
      record,
      offset,
      start,
      end: start + length,
      period: spelled + columns.unspelled[at],
      length,
      member: member ? { start: start + member[0], length: member[1] } : undefined,
      unit,
      spelled,
      structure: columns.structures[at] ?? undefined,
      approximate: score === null ? undefined : { span: length + columns.extraSpans[at], score, identity, bits },
    };
  });
}
