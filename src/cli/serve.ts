import { Command } from "commander";

export function serveCommand(): Command {
  return new Command("serve")
    .description("serve the plan over GraphQL, with its page")
    .option("--store <location>", "a file path, or a postgres:// or esdb:// URL")
    .option("--port <number>", "the port to listen on", process.env.PORT ?? "4000")
    .option("--demo", "serve a demo plan")
    .action(async (flags: { store?: string; port: string; demo?: boolean }) => {
      const { openStore } = await import("../store/open-store.ts");
      const { Service } = await import("../commands/service.ts");
      const { startServer } = await import("../server/server.ts");
      const location = flags.store ?? (flags.demo ? ".longrange/demo.db" : "longrange.db");
      const service = await Service.open(await openStore(location));
      if (flags.demo && service.history.revision === 0) {
        await (await import("../demo/demo.ts")).seedDemo(service);
      }
      service.follow();
      const { url } = await startServer(service, { port: Number(flags.port) });
      console.log(`Page:    ${url}/\nGraphQL: ${url}/graphql`);
    });
}
