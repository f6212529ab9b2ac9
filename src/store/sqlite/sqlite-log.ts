import type Database from "libsql";
import type { SealedRecord } from "../checksum.ts";
import { DamagedRecord } from "../event-store.ts";
import { closed, type Log, PAGE, type Page, pageLength, ReplyLost } from "../log.ts";
import { codeOf, unavailable, whenFree } from "./errors.ts";
import { inTransaction } from "./tables.ts";

const NEXT_RECORDS = "SELECT * FROM records WHERE revision > ? ORDER BY revision LIMIT ?";

/** Text is read as bytes, since libsql ends the process on text that is not UTF-8. */
const prepareStatements = (db: Database.Database) => ({
  head: db.prepare("SELECT max(revision) FROM head").raw(),
  advance: db.prepare("UPDATE head SET revision = ?1 WHERE revision = ?1 - 1"),
  insert: db.prepare("INSERT INTO records VALUES (?, ?, ?)"),
  checksum: db.prepare("SELECT CAST(checksum AS BLOB) FROM records WHERE revision = ?").raw(),
  // Sizes are read first, so that a page can be cut to fit before its payloads are loaded.
  index: db
    .prepare(
      `SELECT CAST(json_group_array(json_array(revision, checksum, octet_length(payload))) AS BLOB)
       FROM (${NEXT_RECORDS})`,
    )
    .raw(),
  payloads: db
    .prepare(`SELECT CAST(group_concat(payload, '') AS BLOB) FROM (${NEXT_RECORDS})`)
    .raw(),
});

type IndexEntry = [revision: number, checksum: string, bytes: number];

type Statements = ReturnType<typeof prepareStatements>;

export class SqliteLog implements Log {
  readonly description: string;
  readonly pollMs = 50;
  private readonly db: Database.Database;
  private readonly busyMs: number;
  private sql: Statements;

  constructor(db: Database.Database, path: string, busyMs: number) {
    this.description = path;
    this.db = db;
    this.busyMs = busyMs;
    this.sql = prepareStatements(db);
  }

  insert({ revision, checksum, payload }: SealedRecord): Promise<boolean> {
    return this.run(() =>
      inTransaction(this.db, () => {
        if (this.sql.advance.run([revision]).changes === 0) return false;
        this.sql.insert.run([revision, checksum, payload]);
        return true;
      }),
    );
  }

  async checksumAt(revision: number): Promise<string | undefined> {
    const bytes = await this.run(() => this.ask("checksum", revision));
    return bytes?.toString();
  }

  page(afterRevision: number): Promise<Page> {
    return this.run(() => {
      const reached = Number(this.ask("head"));
      // A broken page of the file fails the whole query; one record at a time finds its place.
      for (const limit of [PAGE.records, 1]) {
        try {
          return { reached, records: this.recordsAfter(afterRevision, limit) };
        } catch (error) {
          if (!codeOf(error).startsWith("SQLITE_CORRUPT")) throw error;
        }
      }
      throw new DamagedRecord(afterRevision + 1, "the file is corrupt there.");
    });
  }

  async ping(): Promise<void> {
    await this.run(() => this.ask("head"));
  }

  async close(): Promise<void> {
    try {
      // libsql keeps the file open until its statements are collected, and so does not do this.
      this.db.exec("PRAGMA wal_checkpoint(TRUNCATE)");
    } catch {
      // The write-ahead log keeps whatever could not be moved.
    }
    this.db.close();
  }

  private recordsAfter(afterRevision: number, limit: number): SealedRecord[] {
    const index: IndexEntry[] = JSON.parse(String(this.ask("index", afterRevision, limit)));
    if (index.length === 0) return [];
    index.length = pageLength(index.map((entry) => entry[2]));
    const payloads = this.ask("payloads", afterRevision, index.length);
    const bytes = Buffer.isBuffer(payloads) ? payloads : Buffer.alloc(0);
    let end = 0;
    return index.map(([revision, checksum, size]) => {
      end += size;
      return { revision, checksum, payload: bytes.toString("utf8", end - size, end) };
    });
  }

  private ask(query: keyof Statements, ...values: number[]): unknown {
    try {
      return (this.sql[query].get(values) as unknown[] | undefined)?.[0];
    } catch (error) {
      // Once `get` has failed, libsql runs the statement with the old values whatever it is given.
      this.sql = prepareStatements(this.db);
      throw error;
    }
  }

  private async run<T>(work: () => T): Promise<T> {
    try {
      return await whenFree(this.busyMs, () => {
        if (!this.db.open) throw closed(this.description);
        return work();
      });
    } catch (error) {
      if (error instanceof DamagedRecord) throw error;
      const failure = unavailable(this.description, error);
      // The commit is in the write-ahead log, where recovery after a crash may find it.
      throw codeOf(error) === "SQLITE_IOERR_FSYNC" ? new ReplyLost(failure.message) : failure;
    }
  }
}
