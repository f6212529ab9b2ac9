import { existsSync, realpathSync } from "node:fs";
import { Command } from "commander";
import { sayCounts, storeOption, withStore } from "./input/store-option.ts";
import { CliFailure } from "./output/failure.ts";
import { print } from "./output/terminal.ts";

const isPartOfStore = (file: string, store: string): boolean =>
  existsSync(file) &&
  existsSync(store) &&
  realpathSync(file).replace(/-(wal|shm)$/, "") === realpathSync(store);

async function backUp(file: string, flags: { store: string; force?: boolean }): Promise<void> {
  if (existsSync(file) && !flags.force) {
    throw new CliFailure(`${file} exists already. Choose another name, or add --force.`);
  }
  const { writeBackup } = await import("./output/write-backup.ts");
  await withStore(flags.store, { readOnly: true }, async (store) => {
    if (isPartOfStore(file, store.description)) {
      throw new CliFailure(`${file} belongs to the store itself. Choose another name.`);
    }
    const counts = await writeBackup(store, file);
    print([`Wrote ${sayCounts(counts)} of ${store.description} to ${file}.`]);
  });
}

export function backupCommand(): Command {
  return new Command("backup")
    .description("write all that a store holds to a file of JSON Lines")
    .argument("<file>", "the backup to write")
    .addOption(storeOption())
    .option("--force", "replace the file if it exists")
    .action(backUp);
}
