import { Command } from "commander";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

export function adoptCommand(): Command {
  const command = new Command("adopt").description(
    "bring a running service's sky and timing rules up to this release's preset",
  );
  return withCommandOptions(command).action((flags: CommandFlags) => send("adoptRules", {}, flags));
}
