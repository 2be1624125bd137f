// What people are told.
import { writeFile } from "node:fs";
import { printable } from "../../bytes/display.js";

/** A message may quote the input, so controls are escaped. */
export const messageLine = (message: string): string => `repetend: ${printable(message)}\n`;

/** Made only when it is needed, which saves loading Node's streams. A message that cannot be delivered is no reason to fail. */
export const standardError = () =>
  process.stderr.listenerCount("error") > 0 ? process.stderr : process.stderr.on("error", () => {});

export function say(message: string): void {
  standardError().write(messageLine(message));
}

/** Of help and versions. */
export function print(text: string): void {
  process.stdout.on("error", () => {}).write(text);
}

/** Texts appear in the order of the calls. One that cannot be delivered is dropped. */
export type ErrorWriter = (text: string) => Promise<void>;

export const writeDirectly: ErrorWriter = async (text) => {
  if (text) standardError().write(text);
};

/** Node's own writes to a terminal block, so a stopped terminal would keep this thread from its signals. */
export function backgroundWriter(): ErrorWriter {
  let written = Promise.resolve();
  return (text) => {
    if (text) written = written.then(() => new Promise((resolve) => writeFile(2, text, () => resolve())));
    return written;
  };
}
