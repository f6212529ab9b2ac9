#!/usr/bin/env node
import { createRequire } from "node:module";
import { Command } from "commander";
import { limitCompiling } from "../server/v8-settings.ts";
import { adoptCommand } from "./adopt.ts";
import { backupCommand } from "./backup.ts";
import { capacityCommand } from "./capacity.ts";
import { checkCommand } from "./check.ts";
import { diffCommand } from "./diff.ts";
import { explainCommand } from "./explain.ts";
import { exportCommand } from "./export.ts";
import { importCommand } from "./import.ts";
import { optimizeCommand } from "./optimize.ts";
import { orbitCommand } from "./orbit.ts";
import { CliFailure } from "./output/failure.ts";
import { remark } from "./output/terminal.ts";
import { planCommand } from "./plan.ts";
import { publishCommand } from "./publish.ts";
import { restoreCommand } from "./restore.ts";
import { scenarioCommand } from "./scenario.ts";
import { serveCommand } from "./serve.ts";
import { simulateCommand } from "./simulate.ts";
import { trackRecordCommand } from "./track-record.ts";
import { verifyCommand } from "./verify.ts";
import { whyCommand } from "./why.ts";

const { version, description }: { version: string; description: string } = createRequire(
  import.meta.url,
)("../../package.json");

/** Whether an error's message is all that the user needs. Any other is a bug, and keeps its trace. */
async function isExpected(error: Error): Promise<boolean> {
  if (error instanceof CliFailure) return true;
  const { DamagedRecord, StoreUnavailable } = await import("../store/event-store.ts");
  const { BackupRefused } = await import("../store/backup-format.ts");
  return [DamagedRecord, StoreUnavailable, BackupRefused].some((kind) => error instanceof kind);
}

// A reader such as `head` may stop early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") process.exit();
  remark([`error: The output could not be written (${error.code}).`]);
  process.exit(1);
});
process.stderr.on("error", () => {});

const program = new Command("longrange").description(description).version(version);
program.hook("preAction", limitCompiling);
for (const command of [
  planCommand(),
  explainCommand(),
  checkCommand(),
  serveCommand(),
  importCommand(),
  publishCommand(),
  optimizeCommand(),
  capacityCommand(),
  orbitCommand(),
  adoptCommand(),
  scenarioCommand(),
  whyCommand(),
  diffCommand(),
  trackRecordCommand(),
  exportCommand(),
  simulateCommand(),
  backupCommand(),
  restoreCommand(),
  verifyCommand(),
]) {
  program.addCommand(command);
}

try {
  await program.parseAsync();
} catch (error) {
  if (!(error instanceof Error && (await isExpected(error)))) throw error;
  remark(error.message.split("\n").map((line) => `error: ${line}`));
  // Not process.exit, which would cut off what a pipe has yet to take.
  process.exitCode = 1;
}
