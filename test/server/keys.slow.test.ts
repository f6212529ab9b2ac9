// Tokens and keys that change while the server runs.
import { generateKeyPairSync } from "node:crypto";
import { once } from "node:events";
import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { SignJWT } from "jose";
import { describe, expect, it, onTestFinished } from "vitest";
import { serveSettings } from "../../src/cli/serve/settings.ts";
import { Source } from "../../src/cli/serve/source.ts";
import { fileOf, temporaryFile } from "../store/support.ts";
import { PLANNER, READER, RECORDER, serve } from "../support/server.ts";
import { bearing, connect } from "../support/server-socket.ts";

const CHANGES = "subscription { changes { revision } }";

function keyNamed(kid: string) {
  const { publicKey, privateKey } = generateKeyPairSync("ec", { namedCurve: "P-256" });
  const token = new SignJWT({ sub: kid, role: "reader", exp: 4_000_000_000 })
    .setProtectedHeader({ alg: "ES256", kid })
    .sign(privateKey);
  return { jwk: { ...publicKey.export({ format: "jwk" }), kid }, token };
}
const [OLD, NEW] = ["old", "new"].map(keyNamed);
const setOf = (...keys: (typeof OLD)[]) => JSON.stringify({ keys: keys.map(({ jwk }) => jwk) });

/** A server with the access that these flags give. */
async function serveWith(flags: Record<string, string>, environment = {}, clock = Date.now) {
  const { tokens, jwt, accessFiles } = serveSettings(new Source(flags, environment)).server;
  const served = await serve({ tokens, jwt, accessFiles, clock });
  const statusOf = async (token: string | Promise<string>) =>
    (await served.as(await token).post("{ __typename }")).status;
  const untilLogged = (msg: string, count = 1) =>
    expect.poll(() => served.lines(msg).length).toBe(count);
  return { ...served, statusOf, untilLogged };
}

describe("a file of tokens", () => {
  it("is read again, and a token that is withdrawn or changed loses its subscriptions", async () => {
    const tokensFile = fileOf(`a:reader:${READER}\nb:planner:${PLANNER}\nc:recorder:${RECORDER}`);
    const { as, url, statusOf, untilLogged } = await serveWith({ tokensFile });
    const stream = await as(READER).subscribe(CHANGES);
    const [demoted, idle, kept] = await Promise.all(
      [PLANNER, READER, RECORDER].map((token) => connect(url, bearing(token))),
    );
    demoted.start(CHANGES);

    const added = "a-token-that-came-later";
    writeFileSync(tokensFile, `b:reader:${PLANNER}\nc:recorder:${RECORDER}\nd:reader:${added}`);
    await untilLogged("Reloaded");
    expect([await statusOf(READER), await statusOf(added)]).toEqual([401, 200]);
    expect((await as(PLANNER).query("{ viewer { role } }")).viewer.role).toBe("READER");
    const farewell = { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] };
    expect(await stream.take()).toMatchObject([farewell]);
    expect((await demoted.next()).payload).toMatchObject(farewell);
    for (const { closed } of [demoted, idle]) expect(await closed).toMatchObject({ code: 4403 });
    expect((await kept.ask("{ viewer { actor } }")).data.viewer.actor).toBe("c");
  });

  it("stays in force while it is wrong or missing, and opens nothing when it is empty", async () => {
    const tokensFile = fileOf(`a:reader:${READER}`);
    const { post, lines, logged, statusOf, untilLogged } = await serveWith({ tokensFile });
    writeFileSync(tokensFile, `a:${PLANNER}:reader`);
    await untilLogged("Not reloaded");
    rmSync(tokensFile);
    await untilLogged("Not reloaded", 2);
    expect(lines("Not reloaded")).toMatchObject([
      { setting: "--tokens-file", cause: expect.stringContaining("Entry 1 has a role") },
      { cause: "The file cannot be read: ENOENT." },
    ]);
    expect(logged.join()).not.toContain(PLANNER);
    expect(await statusOf(READER)).toBe(200);
    writeFileSync(tokensFile, "");
    await untilLogged("Reloaded");
    expect([await statusOf(READER), (await post("{ __typename }")).status]).toEqual([401, 401]);
  });
});

it("reads a key set again that is replaced through a link, as a mounted secret is", async () => {
  const link = temporaryFile();
  symlinkSync(fileOf(setOf(OLD)), link);
  const environment = { LONGRANGE_TOKENS: `a:reader:${READER}` };
  const { statusOf, untilLogged } = await serveWith({ jwtJwksFile: link }, environment);
  const statuses = () => Promise.all([OLD.token, NEW.token, READER].map(statusOf));
  expect(await statuses()).toEqual([200, 401, 200]);
  rmSync(link);
  symlinkSync(fileOf(setOf(NEW)), link);
  await untilLogged("Reloaded");
  expect(await statuses()).toEqual([401, 200, 200]);
});

describe("a key set at a URL", () => {
  /** The issuer answers 500 while it has no body. */
  async function serveWithIssuer(body: string | undefined) {
    const issuer = { body, fetches: 0 };
    const server = createServer((_, response) => {
      issuer.fetches++;
      response.writeHead(issuer.body ? 200 : 500, { connection: "close" }).end(issuer.body);
    });
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => void server.close());
    let now = Date.now();
    const jwtJwksUrl = `http://127.0.0.1:${(server.address() as AddressInfo).port}/keys?secret=1`;
    const served = await serveWith({ jwtJwksUrl }, {}, () => now);
    const pass = (seconds: number) => {
      now += seconds * 1000;
    };
    return { ...served, issuer, pass };
  }

  it("is fetched again for an unknown key, but at most every 5 s", async () => {
    const { issuer, statusOf, pass } = await serveWithIssuer(setOf(OLD));
    expect(await statusOf(OLD.token)).toBe(200);
    issuer.body = setOf(OLD, NEW);
    expect([await statusOf(NEW.token), await statusOf(NEW.token), issuer.fetches]).toEqual([
      401, 401, 1,
    ]);
    pass(5);
    expect([await statusOf(OLD.token), issuer.fetches]).toEqual([200, 1]);
    expect([await statusOf(NEW.token), issuer.fetches]).toEqual([200, 2]);
  });

  it("loses a dropped key within 5 minutes, but none while the URL is down", async () => {
    const { issuer, statusOf, pass, lines, logged } = await serveWithIssuer(setOf(OLD));
    expect(await statusOf(OLD.token)).toBe(200);
    issuer.body = undefined;
    pass(300);
    expect(await statusOf(OLD.token)).toBe(200);
    expect(lines("The key set cannot be fetched")).toHaveLength(1);
    expect(logged.join()).not.toContain("secret");
    issuer.body = setOf(NEW);
    pass(300);
    expect([await statusOf(OLD.token), await statusOf(NEW.token)]).toEqual([401, 200]);
  });

  it.each([undefined, "<html>"])(
    "gives 503 until it has been fetched, if it holds %s",
    async (body) => {
      const { as, issuer, statusOf, pass } = await serveWithIssuer(body);
      expect(await as(await OLD.token).post("{ __typename }")).toMatchObject({
        status: 503,
        code: "KEYS_UNAVAILABLE",
      });
      issuer.body = setOf(OLD);
      pass(5);
      expect(await statusOf(OLD.token)).toBe(200);
    },
  );

  it.each([
    ["http://sso.example/keys", "It must be an https:// URL, or an http:// one on loopback."],
    ["keys.json", "It must be an https:// URL, or an http:// one on loopback."],
    ["https://a:b@sso.example/keys", "The URL must not hold a user or password."],
  ])("may not be %s", (jwtJwksUrl, problem) => {
    expect(() => serveSettings(new Source({ jwtJwksUrl }, {}))).toThrow(
      `--jwt-jwks-url: ${problem}`,
    );
  });
});
