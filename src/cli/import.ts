import { basename } from "node:path";
import { Command } from "commander";
import { loadFiles, spikeWindowsOption } from "./input/input-files.ts";
import { type CommandFlags, send, withCommandOptions } from "./remote/send.ts";

export function importCommand(): Command {
  const command = new Command("import")
    .description("send files to a running service, as one revision")
    .argument("<file...>", "files of any known format, in order; - is standard input")
    .addOption(spikeWindowsOption());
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
