// A chart: two bars a text.

/** MiB/s. */
export interface Bar {
  name: string;
  ours: number;
  peer: number | undefined;
}

const [WIDTH, LEFT, RIGHT, TOP, ROW] = [760, 100, 150, 56, 32];
const [OURS, PEER] = ["#0072b2", "#e69f00"];

const escaped = (text: string) => text.replace(/[<>&]/g, (char) => `&#${char.charCodeAt(0)};`);

export function drawChart(bars: Bar[]): string {
  // One text far ahead of the rest is cut short, so that the others stay readable.
  const [most, second = most] = bars.map(({ ours }) => ours).sort((a, b) => b - a);
  const full = Math.min(most, 1.2 * second);
  const width = (speed: number) => Math.round((Math.min(speed, full) / full) * (WIDTH - LEFT - RIGHT));
  const bar = (y: number, speed: number, colour: string, label: string) =>
    `<rect x="${LEFT}" y="${y}" width="${width(speed)}" height="12" fill="${colour}"/>` +
    (speed > full ? `<path d="M${LEFT + width(speed) - 24} ${y + 13}l6 -14" stroke="#fff" stroke-width="4"/>` : "") +
    `<text x="${LEFT + width(speed) + 6}" y="${y + 10}">${Math.round(speed)}${label}</text>`;

  const rows = bars.map(({ name, ours, peer }, index) => {
    const y = TOP + index * ROW;
    const times = peer ? ` <tspan font-weight="bold">(${(ours / peer).toFixed(1)}×)</tspan>` : "";
    const label = `<text x="${LEFT - 8}" y="${y + 16}" text-anchor="end">${escaped(name)}</text>`;
    return label + bar(y, ours, OURS, times) + (peer ? bar(y + 13, peer, PEER, "") : "");
  });
  const key = (x: number, colour: string, label: string) =>
    `<rect x="${x}" y="32" width="12" height="12" fill="${colour}"/><text x="${x + 18}" y="42">${label}</text>`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${TOP + bars.length * ROW + 6}" font-family="sans-serif" font-size="12" fill="#222">`,
    `<rect width="100%" height="100%" fill="#fff"/>`,
    `<text x="${LEFT}" y="20" font-size="14" font-weight="bold">All runs on one thread, in MiB/s</text>`,
    key(LEFT, OURS, "repetend") + (bars.some(({ peer }) => peer) ? key(LEFT + 100, PEER, "peer") : ""),
    ...rows,
    "</svg>\n",
  ].join("\n");
}
