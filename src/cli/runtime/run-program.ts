// What both programs do around their work.
import { outliveHangupIfDetached } from "../../io/interrupts.js";
import { failureOf } from "./failure.js";
import { say, standardError } from "./messages.js";

export async function runProgram(work: () => Promise<unknown>): Promise<void> {
  outliveHangupIfDetached();
  try {
    await work();
  } catch (error) {
    const { status, message } = failureOf(error);
    if (message) say(message);
    process.exitCode = status;
    // A read may still be waiting on standard input.
    standardError().write("", () => process.exit());
  }
}
