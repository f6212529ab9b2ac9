import { createReadStream } from "node:fs";
import { stat } from "node:fs/promises";
import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import { CliFailure } from "./failure.ts";
import { fileFailure, storeOption, withStore } from "./store-option.ts";
import { print } from "./terminal.ts";

async function restoreFrom(file: string, flags: { store: string }): Promise<void> {
  const { restore } = await import("../store/backup.ts");
  const { commitOf } = await import("../commands/replica.ts");
  try {
    // Before the store is opened, so that a mistyped name creates nothing.
    if (!(await stat(file)).isFile()) {
      throw new CliFailure(`${file} is not a regular file, and a backup has to be read twice.`);
    }
    await withStore(flags.store, {}, async (store) => {
      const revisions = await restore(store, () => createReadStream(file), commitOf);
      print([`Restored ${sayCount(revisions, "revision")} from ${file} to ${store.description}.`]);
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
