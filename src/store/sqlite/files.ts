// SQLite keeps its files open, and goes on using them when they are removed or replaced.
import { accessSync, type BigIntStats, constants, realpathSync, statSync } from "node:fs";
import { dirname } from "node:path";

const stat = (path: string): BigIntStats | undefined => {
  try {
    return statSync(path, { bigint: true, throwIfNoEntry: false });
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "ENOTDIR") return undefined;
    throw error;
  }
};

const isSameFile = (now: BigIntStats | undefined, then: BigIntStats | undefined): boolean =>
  now?.ino === then?.ino && now?.dev === then?.dev;

/** What is at a store's three paths at one moment. */
export class Files {
  readonly database: BigIntStats | undefined;
  readonly log: BigIntStats | undefined;
  readonly index: BigIntStats | undefined;
  readonly path: string;
  /** The write-ahead log and its index lie beside the file itself, and not beside a link to it. */
  readonly realPath: string;

  constructor(path: string, realPath = stat(path) ? realpathSync(path) : path) {
    this.path = path;
    this.realPath = realPath;
    this.database = stat(path);
    this.log = stat(`${realPath}-wal`);
    this.index = stat(`${realPath}-shm`);
  }

  now(): Files {
    return new Files(this.path, this.realPath);
  }

  /** How these are no longer the files that were opened, if they are not. */
  displacementSince(opened: Files): string | undefined {
    if (!this.database) return "its file has been removed";
    if (!isSameFile(this.database, opened.database)) return "another file has taken its place";
    if (!this.hasLogOf(opened) || !isSameFile(this.index, opened.index)) {
      return "its -wal or -shm file has been removed or replaced";
    }
    // A log that is only added to never shrinks.
    return this.database.size < (opened.database?.size ?? 0) ? WRITTEN_OVER : undefined;
  }

  hasLogOf(other: Files): boolean {
    return isSameFile(this.log, other.log);
  }

  wasWrittenSince(then: Files, file: "database" | "log"): boolean {
    return !isSameFile(this[file], then[file]) || this[file]?.mtimeNs !== then[file]?.mtimeNs;
  }

  /** Why this process cannot write the store, if it cannot. */
  whyReadOnly(): string | undefined {
    const { realPath } = this;
    const needed = [
      this.database && realPath,
      this.log ? `${realPath}-wal` : dirname(realPath),
      this.index ? `${realPath}-shm` : dirname(realPath),
    ];
    for (const path of needed) {
      try {
        if (path) accessSync(path, constants.W_OK);
      } catch (error) {
        const { code } = error as NodeJS.ErrnoException;
        if (code === "EROFS") return "its file system is read-only";
        if (code !== "ENOENT") return `${path} is read-only to this user`;
      }
    }
    return undefined;
  }
}

export const WRITTEN_OVER = "its file has been written over";
