// Each of the largest families has a colour and a shape, so that none is told by colour alone. The others share grey.
import { shape } from "./svg.js";

/** The colours are those of Okabe and Ito, with ink for their black, and no yellow, which is lost on white. A shape is about 10 wide, around 0, 0. */
const MARKS = [
  { fill: "#0072b2", d: "M-4.5,0a4.5,4.5 0 1 0 9,0a4.5,4.5 0 1 0 -9,0z" },
  { fill: "#e69f00", d: "M-5,-4H5L0,5z" },
  { fill: "#009e73", d: "M-4,-4H4V4H-4z" },
  { fill: "#cc79a7", d: "M0,-5.5L5,0L0,5.5L-5,0z" },
  { fill: "#56b4e9", d: "M-5,4H5L0,-5z" },
  { fill: "#d55e00", d: "M-1.7,-5h3.4v3.3h3.3v3.4h-3.3v3.3h-3.4v-3.3h-3.3v-3.4h3.3z" },
  { fill: "currentColor", d: "M0,-6L1.6,-1.9L5.7,-1.8L2.5,1L3.5,5L0,2.7L-3.5,5L-2.5,1L-5.7,-1.8L-1.6,-1.9z" },
  { fill: "#8c8c8c", d: "M-1.5,-4h3v8h-3z" },
];

/** The rank from which families share one mark. */
export const OTHERS = MARKS.length - 1;
export const MARK_WIDTH = 12;

const markOf = (rank: number) => MARKS[Math.min(rank, OTHERS)];

export const colourOf = (rank: number): string => markOf(rank).fill;

export const familyMark = (rank: number, x: number, y: number): SVGElement =>
  shape("path", { ...markOf(rank), transform: `translate(${x},${y})`, stroke: "currentColor", "stroke-width": 0.6 });
