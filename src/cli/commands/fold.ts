import { type Command, InvalidArgumentError } from "commander";
import { VOLATILE } from "../../outputs/fold/lines.js";
import { addOutputOptions, type OutputOptions } from "../options.js";
import { runCommand } from "../runtime/run-command.js";
import { pathsOf } from "../sources.js";
import { foldFiles } from "./fold-files.js";

const EXAMPLES = `
Examples:
  repetend fold app.log --ignore-ids
  kubectl logs web | repetend fold --ignore 'session=\\w+'`;

/** Unicode mode knows \\p{…} but refuses harmless escapes such as \\-, so it is tried first and not insisted on. */
function patterns(source: string, earlier: RegExp[] = []): RegExp[] {
  let problem = "";
  for (const flags of /\\[pPu]\{/.test(source) ? ["gu"] : ["gu", "g"]) {
    try {
      return [...earlier, new RegExp(source, flags)];
    } catch (error) {
      problem = (error as Error).message.replace(/^.*: /s, "");
    }
  }
  throw new InvalidArgumentError(`It is not a regular expression: ${problem}.`);
}

export function addFold(program: Command): void {
  const command = program
    .command("fold")
    .description("text with repeated blocks of lines collapsed")
    .argument("[file...]", 'text, plain or gzip; "-" is standard input')
    .option("--ignore <regex>", "leave matches out when comparing lines; may be repeated", patterns)
    .option("--ignore-ids", "leave out timestamps, numbers, hex ids and UUIDs");
  addOutputOptions(command)
    .addHelpText("after", EXAMPLES)
    .action(async (files: string[], options: OutputOptions & { ignore?: RegExp[]; ignoreIds?: boolean }) => {
      const paths = await pathsOf(files);
      const ignored = [...(options.ignore ?? []), ...(options.ignoreIds ? [VOLATILE] : [])];
      await runCommand(
        { paths: [options.output], written: { format: "plain text" }, quiet: options.quiet, mayStall: true },
        paths,
        (context) => foldFiles(paths, ignored, context),
      );
    });
}
