import { randomUUID } from "node:crypto";
import { createWriteStream, existsSync } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { Command } from "commander";
import { CliFailure } from "./failure.ts";
import { countOf, fileFailure, storeOption, withStore } from "./store-option.ts";

async function backUp(file: string, flags: { store: string; force?: boolean }): Promise<void> {
  if (existsSync(file) && !flags.force) {
    throw new CliFailure(`${file} exists already. Choose another name, or add --force.`);
  }
  const { backup } = await import("../store/backup.ts");
  await withStore(flags.store, { mustExist: true }, async (store) => {
    // Only a whole backup gets the name, so a failure leaves an older one as it was.
    const partial = `${file}.${randomUUID()}.partial`;
    try {
      const revisions = await backup(store, createWriteStream(partial, { flush: true }));
      await rename(partial, file);
      console.log(`Wrote ${countOf(revisions)} of ${store.description} to ${file}.`);
    } catch (error) {
      await rm(partial, { force: true });
      throw fileFailure(error, `${file} cannot be written`);
    }
  });
}

export function backupCommand(): Command {
  return new Command("backup")
    .description("write a store's whole log to a file of JSON Lines")
    .argument("<file>", "the backup to write")
    .addOption(storeOption())
    .option("--force", "replace the file if it exists")
    .action(backUp);
}
