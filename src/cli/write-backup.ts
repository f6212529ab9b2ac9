import { randomUUID } from "node:crypto";
import { createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { backup } from "../store/backup.ts";
import type { EventStore } from "../store/event-store.ts";
import { fileFailure } from "./store-option.ts";

/** Only a whole backup gets the name, so a failure leaves an older one as it was. */
export async function writeBackup(store: EventStore, file: string): Promise<number> {
  const partial = `${file}.${randomUUID().slice(0, 8)}.partial`;
  try {
    const revisions = await backup(store, createWriteStream(partial, { flush: true }));
    await rename(partial, file);
    return revisions;
  } catch (error) {
    await rm(partial, { force: true }).catch(() => {});
    throw fileFailure(error, `${file} cannot be written`);
  }
}
