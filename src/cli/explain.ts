import { Command } from "commander";
import { formatOption } from "./input/format-option.ts";
import { type OfflineFlags, runOffline, withOfflineOptions } from "./input/offline.ts";
import { explanationLines } from "./output/explanation-lines.ts";
import { CliFailure } from "./output/failure.ts";
import { print, printJson, warn } from "./output/terminal.ts";

interface Flags extends OfflineFlags {
  readonly day?: string;
  readonly format: "text" | "json";
}

export function explainCommand(): Command {
  const command = new Command("explain")
    .description("say when a visit in a file can start, and why, with no server")
    .usage("[options] <file...> <visit>")
    .argument(
      "<file...>",
      "the files, and last the visit: 15189/01 or 1194:4:1, or 01 or 4:1 if there is one proposal",
    )
    .option(
      "--day <date>",
      "show a whole schedule that starts it on this day, or why there is none",
    )
    .addOption(formatOption("text", "json"));
  return withOfflineOptions(command).action(async (words: string[], flags: Flags) => {
    const [paths, [visit]] = [words.slice(0, -1), words.slice(-1)];
    if (paths.length === 0)
      throw new CliFailure("Name a file and then a visit, as in: longrange explain 15189.apt 01");
    const result = await runOffline(paths, flags, ({ explainVisit }, files, options) =>
      explainVisit(files, visit, { ...options, day: flags.day }),
    );
    // This visit's own conflict is part of the answer, and the others' are beside the point.
    warn(result.warnings.filter(({ code }) => code !== "UNSCHEDULABLE"));
    if (flags.format === "json") printJson(result);
    else print(explanationLines(result, flags.day));
  });
}
