import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { Command } from "commander";
import type { LogName, SealedRecord } from "../store/event-store.ts";
import { fileFailure, sayCounts, storeOption, withStore } from "./input/store-option.ts";
import { CliFailure } from "./output/failure.ts";
import { print } from "./output/terminal.ts";

async function restoreFrom(file: string, flags: { store: string }): Promise<void> {
  const { restore } = await import("../store/backup.ts");
  const { Chain } = await import("../store/chain.ts");
  const { commitAfter } = await import("../commands/runner/replica.ts");
  const { scenarioRecordIn } = await import("../commands/scenarios/scenario-log.ts");
  const chain = new Chain();
  function check(record: SealedRecord, log: LogName): void {
    if (log === "plan") chain.add(record.checksum, commitAfter(chain, record).follows);
    else scenarioRecordIn(record);
  }
  try {
    // Before the store is opened, so that a mistyped name creates nothing.
    if (!(await stat(file)).isFile()) {
      throw new CliFailure(`${file} is not a regular file, and a backup has to be read twice.`);
    }
    await withStore(flags.store, {}, async (store) => {
      const counts = await restore(store, () => createReadStream(file), check);
      print([`Restored ${sayCounts(counts)} from ${file} to ${store.description}.`]);
    });
  } catch (error) {
    throw fileFailure(error, `${file} cannot be read`);
  }
}

export function restoreCommand(): Command {
  return new Command("restore")
    .description("check a backup, and write it into an empty store")
    .argument("<file>", "the backup to read")
    .addOption(storeOption())
    .action(restoreFrom);
}
