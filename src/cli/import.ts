import { basename } from "node:path";
import { Command } from "commander";
import { loadFiles } from "./input/input-files.ts";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

export function importCommand(): Command {
  const command = new Command("import")
    .description("send files to a running service, as one revision")
    .argument("<file...>", "files of any known format, in order; - is standard input")
    .option(
      "--use-spike-windows",
      "use the windows and rolls that SPIKE or the Visit Planner stored in an APT file",
    );
  return withCommandOptions(command).action(
    async (paths: string[], flags: CommandFlags & { useSpikeWindows?: boolean }) => {
      const imports = (await loadFiles(paths)).map(({ name, content }) => ({
        name: basename(name),
        base64: content.toString("base64"),
        useSpikeWindows: flags.useSpikeWindows,
      }));
      if (imports.length === 1) await send("importFile", imports[0], flags);
      else await send("batch", { commands: imports.map((importFile) => ({ importFile })) }, flags);
    },
  );
}
