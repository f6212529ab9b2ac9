// SQLite reads a store in WAL mode only by way of two more files, which it may be unable to make.
import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Connection } from "./connection.ts";
import type { Files } from "./files.ts";

class CopyConnection extends Connection {
  private readonly folder: string;

  constructor(folder: string) {
    super(join(folder, "copy"), "mode=ro");
    this.folder = folder;
  }

  override close(): void {
    super.close();
    rmSync(this.folder, { recursive: true, force: true });
  }
}

function connectToCopy(path: string): Connection {
  const folder = mkdtempSync(join(tmpdir(), "longrange-"));
  try {
    for (const end of ["", "-wal"]) copyFileSync(path + end, join(folder, `copy${end}`));
    return new CopyConnection(folder);
  } catch (error) {
    rmSync(folder, { recursive: true, force: true });
    throw error;
  }
}

/** Reads a store that cannot be written, and makes no file beside it. */
export function connectReadOnly({ realPath, log, index }: Files): Connection {
  if (log && index) return new Connection(realPath, "mode=ro");
  return log?.size ? connectToCopy(realPath) : new Connection(realPath, "mode=ro&immutable=1");
}
