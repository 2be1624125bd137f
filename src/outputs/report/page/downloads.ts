// Saves text, and figures as files that need nothing of the page.
import type { Findings } from "../data.js";
import { button, element } from "./dom.js";
import { shape } from "./svg.js";

/** Labels may stand a little out of a figure. */
const PADDING = 16;
/** About 400 dots an inch across a printed page. */
const PNG_SCALE = 3;
const NOT_IN_XML = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;

const MAX_NAME_PART = 60;

/** Without a suffix. It starts with the input's name, and holds nothing that a file system refuses. */
export function fileName({ files, fileCount }: Findings, ...parts: string[]): string {
  const input = fileCount > 1 ? `${fileCount}-files` : files[0].replace(/.*[/\\]|(\.\w+)?(\.b?gz)?$/g, "");
  return [input, ...parts]
    .map((part) =>
      part
        .replace(/[^\p{L}\p{N}._]+/gu, "-")
        .slice(0, MAX_NAME_PART)
        .replace(/^[-.]+|-$/g, ""),
    )
    .filter(Boolean)
    .join("_");
}

export function save(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  element("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** With the colours and the font that the page gave it written out. */
function standalone(figure: SVGSVGElement): { markup: string; width: number; height: number } {
  const { color, fontFamily, fontSize } = getComputedStyle(figure);
  const [width, height] = [figure.width, figure.height].map(({ baseVal }) => baseVal.value + 2 * PADDING);
  const drawn = [...figure.children].filter(({ tagName }) => tagName !== "style");
  const text = { "font-family": fontFamily, "font-size": fontSize, "text-anchor": "middle" };
  const svg = shape(
    "svg",
    { width, height, viewBox: `0 0 ${width} ${height}`, color, fill: color, ...text },
    shape("title", {}, document.title),
    shape("rect", { width, height, fill: getComputedStyle(document.body).backgroundColor }),
    shape("g", { transform: `translate(${PADDING},${PADDING})` }, ...drawn.map((part) => part.cloneNode(true))),
  );
  return { markup: new XMLSerializer().serializeToString(svg).replace(NOT_IN_XML, "\ufffd"), width, height };
}

function saveSvg(name: string, figure: SVGSVGElement): void {
  save(`${name}.svg`, new Blob([standalone(figure).markup], { type: "image/svg+xml" }));
}

async function savePng(name: string, figure: SVGSVGElement): Promise<void> {
  const { markup, width, height } = standalone(figure);
  // The page's policy allows no other address for an image.
  const image = element("img", { src: `data:image/svg+xml,${encodeURIComponent(markup)}` });
  await image.decode();
  const canvas = element("canvas", { width: PNG_SCALE * width, height: PNG_SCALE * height });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((png) => png && save(`${name}.png`, png));
}

/** Buttons that save the figure which `box` then holds. */
export function figureDownloads(name: () => string, box: HTMLElement): HTMLElement {
  const download = (text: string, saveAs: typeof saveSvg) =>
    button(text, () => {
      const figure = box.querySelector("svg");
      if (figure) saveAs(name(), figure);
    });
  const buttons = [download("Download SVG", saveSvg), download("Download PNG", savePng)];
  return element("div", { className: "downloads" }, ...buttons);
}
