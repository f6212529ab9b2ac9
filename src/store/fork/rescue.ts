import { randomUUID } from "node:crypto";
import { mkdir } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, resolve } from "node:path";
import { backupToFile } from "../backup.ts";
import type { LogName } from "../event-store.ts";
import type { HeldRecords } from "./held-records.ts";

/**
 * Writes all that is held as a backup, in the first folder that takes it. It returns the file, or
 * the first folder's error.
 */
export async function rescue(
  { plan, scenarios }: Readonly<Record<LogName, HeldRecords>>,
  description: string,
  chosenFolder: string | undefined,
): Promise<string | Error> {
  const time = new Date().toISOString().replace(/[-:]|\.\d+/g, "");
  const name = `longrange-rescue-${time}-${randomUUID().slice(0, 8)}.jsonl`;
  const besideStore = isAbsolute(description) ? dirname(description) : undefined;
  const errors: Error[] = [];
  for (const folder of [chosenFolder, besideStore, ".longrange", tmpdir()]) {
    if (folder === undefined) continue;
    const file = resolve(folder, name);
    try {
      await mkdir(folder, { recursive: true });
      // The folder may be one that others can read.
      await backupToFile({ read: (after) => plan.read(after), scenarios }, file, 0o600);
      return file;
    } catch (error) {
      errors.push(error as Error);
    }
  }
  return errors[0];
}
