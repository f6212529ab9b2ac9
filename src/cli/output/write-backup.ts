import { backupToFile } from "../../store/backup.ts";
import type { Counts } from "../../store/backup-format.ts";
import type { EventStore } from "../../store/event-store.ts";
import { fileFailure } from "../input/store-option.ts";

export function writeBackup(store: EventStore, file: string): Promise<Counts> {
  return backupToFile(store, file).catch((error: unknown) => {
    throw fileFailure(error, `${file} cannot be written`);
  });
}
