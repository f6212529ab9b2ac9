import { pathToFileURL } from "node:url";
import {
  DatabaseSync,
  type DatabaseSyncInstance,
  type StatementSyncInstance,
} from "@photostructure/sqlite";

/** `immutable` reads the file as it stands, with no locks and no regard to a write-ahead log. */
type Access = "mode=rwc" | "mode=ro" | "mode=ro&immutable=1";

/**
 * One connection to a file, which prepares each statement once. The file is attached as `store`,
 * since detaching lets go of it at once. Closing would wait for the statements to be collected.
 */
export class Connection {
  private readonly db: DatabaseSyncInstance;
  private readonly statements = new Map<string, StatementSyncInstance>();

  constructor(path: string, access: Access) {
    this.db = new DatabaseSync("file::memory:", { timeout: 0 });
    try {
      this.statement("ATTACH ? AS store").run(`${pathToFileURL(path)}?${access}`);
    } catch (error) {
      this.db.close();
      throw error;
    }
  }

  exec(sql: string): void {
    this.db.exec(sql);
  }

  statement(sql: string): StatementSyncInstance {
    let statement = this.statements.get(sql);
    if (!statement) {
      statement = this.db.prepare(sql);
      this.statements.set(sql, statement);
    }
    return statement;
  }

  /** `DEFERRED` reads one snapshot, and `IMMEDIATE` takes the write lock. */
  transaction<T>(kind: "DEFERRED" | "IMMEDIATE", work: () => T): T {
    this.statement(`BEGIN ${kind}`).run();
    try {
      const result = work();
      if (kind === "IMMEDIATE") this.statement("COMMIT").run();
      return result;
    } finally {
      // After some errors, a full disk among them, SQLite has rolled back by itself.
      if (this.db.isTransaction) this.statement("ROLLBACK").run();
    }
  }

  close(): void {
    try {
      this.db.exec("DETACH store");
    } finally {
      this.db.close();
    }
  }
}
