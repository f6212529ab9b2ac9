import { createHash } from "node:crypto";
import { closeSync, constants, mkdirSync, openSync, readFileSync, writeSync } from "node:fs";
import { resolve } from "node:path";
import { z } from "zod";
import {
  LOG_NAMES,
  type LogName,
  type SealedRecord,
  StoreForked,
  StoreUnavailable,
} from "../event-store.ts";
import { type Database, sayRevisions } from "../log.ts";

const mark = z.object({ revision: z.int().positive(), checksum: z.string() }).optional();
const marks = z.object({ plan: mark, scenarios: mark, rescueFile: z.string().optional() });
type Marks = z.infer<typeof marks>;

function marksIn(text: string, path: string): Marks {
  try {
    return text === "" ? {} : marks.parse(JSON.parse(text));
  } catch {
    throw new StoreUnavailable(`${path} is not a receipt. Remove it to go on.`);
  }
}

const cannotKeep = (path: string, error: unknown): string =>
  `The receipt ${path} cannot be kept: ${(error as Error).message}.`;

/**
 * A file that names the newest records that an instance has held, so that a loss is noticed even if
 * the instance was down when it happened. It is not synced: it outlives the process, and after a
 * power cut may be a little old.
 */
export class Receipt {
  /** Why the last note could not be made, if it could not. */
  trouble: string | undefined;
  private readonly path: string;
  private file: number | undefined;
  private marks: Marks = {};
  /** No write is shorter than the last, so that one call replaces it. */
  private bytes = 0;

  private constructor(folder: string, description: string) {
    const store = createHash("sha256").update(description).digest("hex").slice(0, 16);
    this.path = resolve(folder, `longrange-receipt-${store}.json`);
    try {
      mkdirSync(folder, { recursive: true });
      this.file = openSync(this.path, constants.O_RDWR | constants.O_CREAT);
    } catch (error) {
      throw new StoreUnavailable(cannotKeep(this.path, error));
    }
  }

  /** Throws `StoreForked` if the database lacks what the last run held. */
  static async open(folder: string, database: Database): Promise<Receipt> {
    const receipt = new Receipt(folder, database.description);
    try {
      await receipt.check(database);
      return receipt;
    } catch (error) {
      receipt.close();
      throw error;
    }
  }

  note(log: LogName, { revision, checksum }: SealedRecord): void {
    if (revision <= (this.marks[log]?.revision ?? 0)) return;
    this.write({ ...this.marks, [log]: { revision, checksum }, rescueFile: undefined });
  }

  /** The file has all that is held, until more is noted. */
  noteRescue(rescueFile: string): void {
    this.write({ ...this.marks, rescueFile });
  }

  close(): void {
    if (this.file !== undefined) closeSync(this.file);
    this.file = undefined;
  }

  private write(next: Marks): void {
    if (this.file === undefined) return;
    this.marks = next;
    try {
      this.bytes = writeSync(this.file, JSON.stringify(next).padEnd(this.bytes), 0);
      this.trouble = undefined;
    } catch (error) {
      this.trouble = cannotKeep(this.path, error);
    }
  }

  private async check(database: Database): Promise<void> {
    const content = readFileSync(this.path);
    this.bytes = content.length;
    this.marks = marksIn(String(content), this.path);
    for (const log of LOG_NAMES) {
      const held = this.marks[log];
      if (!held || (await database[log].checksumAt(held.revision)) === held.checksum) continue;
      throw new StoreForked(
        `The store ${database.description} lacks ${sayRevisions(log, held.revision)}, which this instance held when it last ran. Restore ${this.marks.rescueFile ?? "what was lost"}, or remove ${this.path} to go on without it.`,
      );
    }
  }
}
