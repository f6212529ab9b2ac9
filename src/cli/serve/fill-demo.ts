import { createHash } from "node:crypto";
import { createReadStream, existsSync } from "node:fs";
import { mkdir, rm } from "node:fs/promises";
import { dirname, isAbsolute } from "node:path";
import { Service } from "../../commands/runner/service.ts";
import { restore } from "../../store/backup.ts";
import type { EventStore } from "../../store/event-store.ts";
import { MemoryStore } from "../../store/memory.ts";
import { writeBackup } from "../output/write-backup.ts";

async function isEmpty(store: EventStore): Promise<boolean> {
  for await (const _ of store.read(0)) return false;
  return true;
}

function seedFileOf({ description }: EventStore): string {
  if (isAbsolute(description)) return `${description}-seed`;
  return `.longrange/seed-${createHash("sha256").update(description).digest("hex").slice(0, 16)}`;
}

/**
 * Fills an empty store. The demo is made in memory and goes by way of a backup, which is removed
 * only once it is all in the store. So the next start finishes what one that was killed began.
 */
export async function fillDemo(
  store: EventStore,
  seed: (service: Service) => Promise<void>,
  clock?: () => number,
): Promise<void> {
  const file = seedFileOf(store);
  if (await isEmpty(store)) {
    const draft = new MemoryStore();
    await seed(await Service.open(draft, { clock }));
    await mkdir(dirname(file), { recursive: true });
    await writeBackup(draft, file);
  }
  if (!existsSync(file)) return;
  await restore(store, () => createReadStream(file));
  await rm(file, { force: true });
}
