import { Command } from "commander";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

export function publishCommand(): Command {
  const command = new Command("publish")
    .description("publish a running service's plan as the next LRP")
    .option("--from <date>", "advance the first day that can still be planned");
  return withCommandOptions(command).action((flags: CommandFlags & { from?: string }) =>
    send("publishLrp", { from: flags.from }, flags),
  );
}
