import { DamagedRecord } from "../event-store.ts";
import { closed, Diverged, ReplyLost, readOnly } from "../log.ts";
import type { StoreOptions } from "../options.ts";
import { Connection } from "./connection.ts";
import { isFailedSync, notAStore, unavailable, whenFree } from "./errors.ts";
import { Files, WRITTEN_OVER } from "./files.ts";
import { firstChecksum, startsSoundly } from "./queries.ts";
import { connectReadOnly } from "./read-only.ts";
import { isBlank, prepareTables } from "./tables.ts";

interface Opened {
  readonly db: Connection;
  readonly isWritable: boolean;
  /** As they were after the last use. */
  files: Files;
}

/** The file at a store's path. Each use makes sure that it is still the one that was opened. */
export class StoreFile {
  private readonly path: string;
  private readonly options: StoreOptions;
  private opened: Opened | undefined;
  private displaced: Diverged | undefined;
  private first: string | undefined;
  private isClosed = false;

  constructor(path: string, options: StoreOptions) {
    this.path = path;
    this.options = options;
  }

  /** Opens the file if need be. */
  read<T>(work: (db: Connection) => T): Promise<T> {
    return this.run(() => work(this.current().db));
  }

  write<T>(work: (db: Connection) => T): Promise<T> {
    return this.run(() => {
      const opened = this.current();
      const cause = opened.files.whyReadOnly();
      if (cause) throw readOnly(this.path, cause);
      const result = opened.db.transaction("IMMEDIATE", () => work(opened.db));
      // A commit to a file that was removed meanwhile must not be acknowledged.
      this.requireInPlace(opened);
      this.first ??= firstChecksum(opened.db);
      return result;
    });
  }

  /** As `read`, but once the file is displaced it reads what is there now, if that is a store. */
  async inspect<T>(work: (db: Connection) => T): Promise<T | undefined> {
    if (!this.displaced) return this.read(work);
    let view: Connection | undefined;
    try {
      view = new Connection(this.path, "mode=ro&immutable=1");
      return work(view);
    } catch {
      return undefined;
    } finally {
      view?.close();
    }
  }

  close(): void {
    this.isClosed = true;
    try {
      if (this.opened?.isWritable) this.requireInPlace(this.opened);
    } catch {
      // It has been let go in the way that a displaced file needs.
    }
    this.release();
  }

  private async run<T>(work: () => T): Promise<T> {
    try {
      return await whenFree(this.options.timeoutMs, work);
    } catch (error) {
      if (error instanceof DamagedRecord || error instanceof Diverged) throw error;
      const failure = unavailable(this.path, error);
      // The commit is in the write-ahead log, where recovery after a crash may find it.
      throw isFailedSync(error) ? new ReplyLost(failure.message) : failure;
    }
  }

  private current(): Opened {
    if (this.isClosed) throw closed(this.path);
    if (this.displaced) throw this.displaced;
    if (this.opened?.isWritable) this.requireUntouched(this.opened);
    else if (this.opened && this.isStale(this.opened)) this.release();
    this.opened ??= this.open();
    return this.opened;
  }

  /** It looks before it writes, so that another program's file is left as it was. */
  private open(): Opened {
    const found = new Files(this.path);
    const isWritable = !found.whyReadOnly();
    const db = isWritable ? new Connection(this.path, "mode=rwc") : connectReadOnly(found);
    try {
      const blank = db.transaction("DEFERRED", () => isBlank(db, this.path));
      if (blank && (this.options.mustExist || !isWritable)) throw notAStore(this.path);
      if (isWritable && !this.options.readOnly) prepareTables(db, this.path);
      this.first = firstChecksum(db);
      return { db, isWritable, files: isWritable ? new Files(this.path) : found };
    } catch (error) {
      db.close();
      throw error;
    }
  }

  /** A store that cannot be written is opened again whenever it changes, or becomes writable. */
  private isStale({ files }: Opened): boolean {
    const now = files.now();
    if (!now.database) throw this.letGo("its file has been removed");
    const hasChanged = now.wasWrittenSince(files, "database") || now.wasWrittenSince(files, "log");
    return hasChanged || !now.whyReadOnly();
  }

  private requireInPlace(opened: Opened): void {
    const now = opened.files.now();
    const cause = now.displacementSince(opened.files);
    if (cause) throw this.letGo(cause);
    opened.files = now;
  }

  /** Another process wrote to the file itself: a checkpoint, or a copy of some other file. */
  private requireUntouched(opened: Opened): void {
    const before = opened.files;
    this.requireInPlace(opened);
    if (!opened.files.wasWrittenSince(before, "database")) return;
    opened.db.exec("PRAGMA shrink_memory");
    if (!startsSoundly(opened.db, this.first)) throw this.letGo(WRITTEN_OVER);
    this.first ??= firstChecksum(opened.db);
  }

  /**
   * The write-ahead log is emptied into the file that it belongs to. Left as it was, it would be
   * taken for that of the file that is now at the path, and would corrupt it.
   */
  private letGo(cause: string): Diverged {
    const { opened } = this;
    try {
      const now = opened?.files.now();
      const isAnothers = opened && now?.log && !now.hasLogOf(opened.files);
      if (opened?.isWritable && !isAnothers) {
        opened.db.exec("PRAGMA busy_timeout = 1000; PRAGMA store.wal_checkpoint(TRUNCATE)");
      }
    } catch {
      // What this instance holds is rescued from its memory.
    }
    this.release();
    this.displaced = new Diverged(cause);
    return this.displaced;
  }

  private release(): void {
    this.opened?.db.close();
    this.opened = undefined;
  }
}
