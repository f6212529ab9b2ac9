// Each URL is given to psql too, which says what it should do.
import { randomUUID } from "node:crypto";
import { chmodSync, mkdirSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, it, onTestFinished } from "vitest";
import { StoreReadOnly, StoreUnavailable } from "../../src/store/event-store.ts";
import { selfSigned } from "../support/certificate.ts";
import { runSql, startPostgres, withPostgres } from "../support/postgres.ts";
import { fill, follower, open, readAll, record, records } from "./support.ts";

const MODES = ["disable", "allow", "prefer", "require", "verify-ca", "verify-full"];
const IS_ENCRYPTED = "SELECT DISTINCT ssl FROM pg_stat_ssl JOIN pg_stat_activity USING (pid)";

withPostgres("a PostgreSQL URL", (postgres) => {
  async function expectAsPsql(url: string): Promise<string> {
    const { psql, url: admin } = postgres();
    const name = randomUUID();
    const named = `${url}${url.includes("?") ? "&" : "?"}application_name=${name}`;
    const sql = `${IS_ENCRYPTED} WHERE application_name = '${name}'`;
    const expected = await psql(named, sql).catch(() => "refused");
    const found = await open(named).then(
      async (store) => {
        const [{ ssl }] = await runSql(admin.replace(/@.*:(\d+)\/.*/, socket), sql);
        await store.close();
        return ssl ? "t" : "f";
      },
      (error) => (error instanceof StoreUnavailable ? "refused" : error),
    );
    expect(found, url).toBe(expected);
    return found;
  }
  const socket = (_: string, port: string) => `@/postgres?host=${postgres().folder}&port=${port}`;

  async function outcomesOfModes(more = "", url = postgres().url): Promise<string> {
    const outcomes = [];
    for (const mode of MODES) outcomes.push(await expectAsPsql(`${url}?sslmode=${mode}${more}`));
    return outcomes.join(" ");
  }

  it("takes each sslmode on a server with no TLS", async () => {
    expect(await outcomesOfModes()).toBe("f f f refused refused refused");
  });

  it("may be spelt in any of psql's ways", async () => {
    const { folder, url } = postgres();
    const { username, password, port, host } = new URL(url);
    const login = `${username}:${password}`;
    const [dead, path] = ["127.0.0.1:1", encodeURIComponent(folder)];
    for (const spelling of [
      `postgresql://${login}@${dead},${host}/postgres`,
      `postgresql://${login}@${host},${dead}/postgres?target_session_attrs=read-write`,
      `postgresql://${login}@/postgres?host=127.0.0.1,127.0.0.1&port=1,${port}`,
      `postgresql://${login}@${path}:${port}/postgres?sslmode=require`,
      `postgresql://?host=${folder}&port=${port}&user=${username}&password=${password}&dbname=postgres`,
      `postgresql://${login}@:${port}/postgres?hostaddr=127.0.0.1`,
      `${url}?connect_timeout=10&options=-c%20statement_timeout%3D9s&gssencmode=disable`,
    ]) {
      expect(await expectAsPsql(spelling)).toBe("f");
    }
    expect(await expectAsPsql(`${url}?sslmode=always`)).toBe("refused");
    expect(await expectAsPsql(`${url}?target_session_attrs=standby`)).toBe("refused");
  });

  it("is refused if it leaves its host to a service file", async () => {
    await expect(open("postgres://?service=plans")).rejects.toThrow(
      "The store's URL must name its host: service files are not read.",
    );
  });

  it("follows a failover down its list of hosts, and takes no alarm at a standby that lags", async () => {
    const primary = await startPostgres();
    onTestFinished(() => primary.stop().catch(() => {}));
    const standby = await startPostgres(primary.url);
    onTestFinished(standby.stop);
    const url = standby.url.replace(/(?=\/postgres$)/, `,${new URL(primary.url).host}`);
    const store = await fill(await open(url), records(1));
    const following = follower(store);

    const replayed = async () => readAll(await open(standby.url, { readOnly: true })).catch(String);
    await expect.poll(() => replayed().catch(String)).toEqual(records(1));
    await expect((await open(standby.url)).ping()).rejects.toThrow(StoreReadOnly);
    await runSql(standby.url, "SELECT pg_wal_replay_pause()");
    await expect
      .poll(() => standby.psql(standby.url, "SELECT pg_get_wal_replay_pause_state()"))
      .toBe("paused");
    await fill(store, [record(2)]);
    const isSent = "SELECT flush_lsn >= pg_current_wal_flush_lsn() FROM pg_stat_replication";
    await expect.poll(() => primary.psql(primary.url, isSent)).toBe("t");

    await primary.stop();
    await expect
      .poll(() => store.ping().catch(String))
      .toMatch(/is a standby that does not have revision 2 yet\.$/);
    await runSql(standby.url, "SELECT pg_wal_replay_resume(), pg_promote()");
    await fill(store, [record(3)]);
    await following.reaches(3);
    expect(await readAll(store)).toEqual(records(3));
  });

  describe("on a server with TLS", () => {
    const authority = (name: string) =>
      `&sslrootcert=${join(postgres().folder, name, "server.crt")}`;
    const admit = (kind: string) => {
      const { write, restart } = postgres();
      write("pg_hba.conf", `local all all scram-sha-256\n${kind} all all all scram-sha-256\n`);
      return restart();
    };

    beforeAll(() => {
      const [own] = ["own", "other"].map((name) => {
        const folder = join(postgres().folder, name);
        mkdirSync(folder);
        const certificate = selfSigned(folder, "DNS:localhost");
        chmodSync(certificate.certFile, 0o644);
        return certificate;
      });
      postgres().write("server.crt", own.cert);
      postgres().write("server.key", own.key);
      postgres().write("postgresql.auto.conf", "ssl = on");
      return admit("host");
    });

    it("checks as much of the certificate as each sslmode asks", async () => {
      const byName = postgres().url.replace("127.0.0.1", "localhost");
      expect(await outcomesOfModes()).toBe("f f t t refused refused");
      expect(await outcomesOfModes(authority("own"))).toBe("f f t t t refused");
      expect(await outcomesOfModes(authority("own"), byName)).toBe("f f t t t t");
      expect(await outcomesOfModes(authority("other"))).toBe("f f f refused refused refused");
      const byBoth = `${byName}?hostaddr=127.0.0.1&sslmode=verify-full${authority("own")}`;
      expect(await expectAsPsql(byBoth)).toBe("t");
      expect(await expectAsPsql(`${postgres().url}?channel_binding=require`)).toBe("t");
    });

    it("turns to the other way when the server admits only one", async () => {
      await admit("hostssl");
      expect(await outcomesOfModes()).toBe("refused t t t refused refused");
      await admit("hostnossl");
      expect(await outcomesOfModes()).toBe("f f f refused refused refused");
    });
  });
});
