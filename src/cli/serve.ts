import { Command } from "commander";
import { FLAGS } from "./serve/flags.ts";

const ENVIRONMENT = `
Every flag but --demo has a variable, such as LONGRANGE_PUBLISH_AT for --publish-at.
Secrets have no flags: LONGRANGE_TOKENS and LONGRANGE_JWT_SECRET hold them in place of files.`;

async function serve(flags: Record<string, string | boolean>): Promise<void> {
  const { serveSettings } = await import("./serve/settings.ts");
  const { Source } = await import("./serve/source.ts");
  const settings = serveSettings(new Source(flags, process.env));
  const { runServer } = await import("./serve/run.ts");
  await runServer(settings);
}

export function serveCommand(): Command {
  const command = new Command("serve").description("serve the plan over GraphQL, with its page");
  for (const [heading, flags] of Object.entries(FLAGS)) {
    command.optionsGroup(heading);
    for (const [flag, about] of flags) command.option(`--${flag}`, about);
  }
  return command.addHelpText("after", ENVIRONMENT).action(serve);
}
