// Keeps the view and the filters in the page's address, for Back, a reload and a bookmark.
import type { RepeatMap } from "./map.js";
import type { RowFilter } from "./row-filter.js";

export function keepInHistory(map: RepeatMap, filter: RowFilter): void {
  let [isRestoring, isKeyHeld] = [false, false];
  function restore(): void {
    const state = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
    isRestoring = true;
    filter.restore(state);
    map.restore(state);
    isRestoring = false;
  }
  function note(how: "pushState" | "replaceState"): void {
    const state = new URLSearchParams(Object.entries({ ...map.state, ...filter.state }).filter(([, value]) => value));
    if (!isRestoring && String(state) !== location.hash.slice(1)) history[how](null, "", `#${state}`);
  }
  if (location.hash) restore();
  window.onpopstate = restore;
  // A key that is held down makes one step of the history, when it is let go.
  map.node.addEventListener(
    "keydown",
    ({ repeat }) => {
      isKeyHeld = repeat;
    },
    true,
  );
  map.node.addEventListener("keyup", () => {
    if (isKeyHeld) note("replaceState");
    isKeyHeld = false;
  });
  map.onMove.push(() => isKeyHeld || note("pushState"));
  filter.onChange.push(() => note("replaceState"));
}
