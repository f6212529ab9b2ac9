import { execFile, execFileSync } from "node:child_process";
import {
  chownSync,
  existsSync,
  mkdtempSync,
  readdirSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import pg from "pg";
import { afterAll, beforeAll, describe, it } from "vitest";
import { freePort } from "./free-port.ts";

export interface Postgres {
  /** The cluster's own database, as its superuser. */
  readonly url: string;
  /** Holds its Unix socket. */
  readonly folder: string;
  /** Creates an empty database and returns its URL. */
  freshDatabase(): Promise<string>;
  /** Stops the server as a crash would, awaits `whileDown`, and starts it again on the same port. */
  restart(whileDown?: () => unknown): Promise<void>;
  /** Takes one, and returns a way to crash the server and bring it back from that. */
  baseBackup(): Promise<() => Promise<void>>;
  /** Writes a file of the data folder, for the next restart. */
  write(name: string, content: string | Buffer): void;
  /** What `psql` prints for a statement, given a URL. */
  psql(url: string, sql: string): Promise<string>;
  /** Stops the server and deletes its files. */
  stop(): Promise<void>;
}

export const GERMAN = "de_DE.UTF-8";

const DEBIAN = "/usr/lib/postgresql";
const PASSWORD = "throw-away-secret";
const NO_SERVER = "no PostgreSQL server is installed (initdb and pg_ctl were not found)";

function findBinaries(): string | undefined {
  const versions = existsSync(DEBIAN) ? readdirSync(DEBIAN) : [];
  return [
    ...versions.sort((a, b) => Number(b) - Number(a)).map((name) => join(DEBIAN, name, "bin")),
    ...(process.env.PATH ?? "").split(delimiter),
  ].find((folder) =>
    ["initdb", "pg_ctl", "postgres"].every((name) => existsSync(join(folder, name))),
  );
}

/** PostgreSQL refuses to run as root. */
function unprivilegedUser(): { uid: number; gid: number } | undefined {
  if (process.getuid?.() !== 0) return undefined;
  const id = (flag: string): number => Number(execFileSync("id", [flag, "nobody"]));
  return { uid: id("-u"), gid: id("-g") };
}

/** Runs SQL on a connection of its own, and returns the rows. */
export async function runSql(url: string, sql: string): Promise<Record<string, unknown>[]> {
  const client = new pg.Client(url);
  await client.connect();
  try {
    return (await client.query(sql)).rows;
  } finally {
    await client.end();
  }
}

/** Lends the C locale a German name, which is all that the server's translations go by. */
function germanLocale(folder: string): NodeJS.ProcessEnv {
  const plain = "/usr/lib/locale/C.utf8";
  if (!existsSync(plain)) return {};
  symlinkSync(plain, join(folder, GERMAN));
  return { LOCPATH: folder };
}

/** Starts a private cluster on loopback: a new one, or a standby of the one at a URL. */
export async function startPostgres(primary?: string): Promise<Postgres> {
  const binaries = findBinaries();
  if (!binaries) throw new Error(`These tests cannot run: ${NO_SERVER}.`);
  const user = unprivilegedUser();
  const folder = mkdtempSync(join(tmpdir(), "longrange-postgres-"));
  if (user) chownSync(folder, user.uid, user.gid);
  const env = { PATH: process.env.PATH, HOME: folder, ...germanLocale(folder) };
  const run = (name: string, ...args: string[]) =>
    promisify(execFile)(join(binaries, name), args, { ...user, env, cwd: folder });
  const control = (...args: string[]) => run("pg_ctl", "-D", "data", "-w", ...args);
  const copy = (from: string, to: string, ...args: string[]) =>
    run("pg_basebackup", "-d", from, "-D", to, "--checkpoint=fast", "--no-sync", ...args);
  const remove = (): void => rmSync(folder, { recursive: true, force: true });

  const port = await freePort();
  const settings = `-p ${port} -c listen_addresses=127.0.0.1 -c unix_socket_directories=${folder}`;
  const start = () => control("-l", "log", "-o", settings, "start");
  const crash = () => control("-m", "immediate", "stop");
  try {
    writeFileSync(join(folder, "password"), PASSWORD, { mode: 0o644 });
    const login = ["--username=longrange", "--pwfile=password", "--auth=scram-sha-256"];
    if (primary) await copy(primary, "data", "--write-recovery-conf");
    else await run("initdb", "data", ...login, "--encoding=UTF8", "--no-locale", "--no-sync");
    await start();
  } catch (error) {
    remove();
    throw error;
  }

  const server = `postgres://longrange:${PASSWORD}@127.0.0.1:${port}`;
  const url = `${server}/postgres`;
  let databases = 0;
  async function restart(whileDown?: () => unknown) {
    await crash();
    try {
      await whileDown?.();
    } finally {
      await start();
    }
  }
  return {
    url,
    folder,
    restart,
    async freshDatabase() {
      const name = `test_${++databases}`;
      await runSql(url, `CREATE DATABASE ${name}`);
      return `${server}/${name}`;
    },
    async baseBackup() {
      await copy(url, "base");
      return () =>
        restart(() => {
          rmSync(join(folder, "data"), { recursive: true });
          renameSync(join(folder, "base"), join(folder, "data"));
        });
    },
    write(name, content) {
      const path = join(folder, "data", name);
      writeFileSync(path, content, { mode: 0o600 });
      if (user) chownSync(path, user.uid, user.gid);
    },
    psql: async (at, sql) => (await run("psql", "-XwAtc", sql, at)).stdout.trim(),
    stop: async () => void (await crash().finally(remove)),
  };
}

/** A `describe` with a cluster of its own. Call `postgres()` inside tests and hooks. */
export function withPostgres(title: string, suite: (postgres: () => Postgres) => void): void {
  describe(title, () => {
    if (!findBinaries() && !process.env.CI) {
      process.stderr.write(`Skipped "${title}": ${NO_SERVER}.\n`);
      it.skip(`is skipped: ${NO_SERVER}`, () => {});
      return;
    }
    let postgres: Postgres;
    beforeAll(async () => {
      postgres = await startPostgres();
    });
    afterAll(() => postgres?.stop());
    suite(() => postgres);
  });
}
