import { basename } from "node:path";
import { Command } from "commander";
import { loadFiles } from "./input/input-files.ts";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

export function orbitCommand(): Command {
  const command = new Command("orbit")
    .description("add the two-line element sets in a file to a running service's orbit")
    .argument("<file>", "TLEs; those of other satellites are passed over; - is standard input");
  return withCommandOptions(command).action(async (path: string, flags: CommandFlags) => {
    const [{ name, content }] = await loadFiles([path]);
    const [{ decode }, { Findings }] = await Promise.all([
      import("../formats/shared/syntax/decode.ts"),
      import("../formats/shared/findings.ts"),
    ]);
    const tles = decode(name, content, new Findings()) ?? content.toString();
    await send("updateOrbit", { name: basename(name), tles }, flags);
  });
}
