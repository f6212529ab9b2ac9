import { generateKeyPairSync } from "node:crypto";
import { SignJWT, UnsecuredJWT } from "jose";
import { describe, expect, it } from "vitest";
import { type JwtRules, keySet, publicKey, secretKey } from "../../src/server/access/jwt.ts";
import { READER, serve, servePair, TOKENS } from "../support/server.ts";

const VIEWER = "{ viewer { actor role } }";
const SECRET = "a secret of these tests, of over 32 bytes";
const NOW = 1_800_000_000;
const CLAIMS = { sub: "coordinator", role: "planner", iss: "sso", aud: "longrange", exp: NOW + 60 };

const pair = generateKeyPairSync("ec", { namedCurve: "P-256" });
const pem = String(pair.publicKey.export({ type: "spki", format: "pem" }));
const jwks = JSON.stringify({ keys: [pair.publicKey.export({ format: "jwk" })] });

const signed = (claims = {}, secret = SECRET) =>
  new SignJWT({ ...CLAIMS, ...claims })
    .setProtectedHeader({ alg: "HS256" })
    .sign(Buffer.from(secret));

const optionsWith = (key = secretKey(SECRET), rest = {}) => ({
  jwt: { key, issuer: "sso", audience: "longrange", ...rest } as JwtRules,
  clock: () => NOW * 1000,
});

describe("a JWT", () => {
  it("makes its subject the actor, beside static tokens", async () => {
    const { as } = await servePair({ ...optionsWith(), tokens: TOKENS });
    await as(await signed()).send("publishLrp");
    const { plan } = await as(READER).query("{ plan { lastChange { actor } } }");
    expect(plan.lastChange.actor).toBe("coordinator");
  });

  it.each([
    ["public key", publicKey(pem)],
    ["key set", keySet(jwks)],
  ])("is verified by a %s, which cannot be used as a secret", async (_, key) => {
    const { as } = await serve(optionsWith(key));
    const token = await new SignJWT(CLAIMS)
      .setProtectedHeader({ alg: "ES256" })
      .sign(pair.privateKey);
    expect((await as(token).query(VIEWER)).viewer).toEqual({
      actor: "coordinator",
      role: "PLANNER",
    });
    expect((await as(await signed({}, pem)).post(VIEWER)).status).toBe(401);
  });

  it.each([
    [{ exp: NOW }, "The token has expired."],
    [{ exp: undefined }, 'The token\'s "exp" claim is missing.'],
    [{ nbf: NOW + 30 }, 'The token\'s "nbf" claim is not accepted.'],
    [{ iss: "other" }, 'The token\'s "iss" claim is not accepted.'],
    [{ aud: "other" }, 'The token\'s "aud" claim is not accepted.'],
    [{ sub: "" }, 'The token\'s "sub" claim is not a name of 1 to 200 characters.'],
    [{ role: "admin" }, 'The token\'s "role" claim names none of reader, recorder, planner.'],
  ])("is refused with %o", async (claims, message) => {
    const { as } = await serve(optionsWith());
    expect(await as(await signed(claims)).post(VIEWER)).toMatchObject({ status: 401, message });
  });

  it("is refused with another signature, or none", async () => {
    const { as } = await serve(optionsWith());
    for (const token of [
      await signed({}, `${SECRET}!`),
      new UnsecuredJWT(CLAIMS).encode(),
      "a.b.c",
    ]) {
      expect(await as(token).post(VIEWER)).toMatchObject({
        status: 401,
        message: "The token is not valid.",
      });
    }
  });

  it("may hold a list of roles in a nested claim", async () => {
    const { as } = await serve(optionsWith(undefined, { roleClaim: "access.roles" }));
    const token = await signed({ access: { roles: ["recorder", "staff", "reader"] } });
    expect((await as(token).query(VIEWER)).viewer.role).toBe("RECORDER");
  });

  it("ends its subscription when it expires", async () => {
    let now = (CLAIMS.exp - 0.02) * 1000;
    const { as } = await servePair({ ...optionsWith(), clock: () => now });
    const changes = await as(await signed()).subscribe(
      "subscription { changes(afterRevision: 0) { revision } }",
    );
    expect(await changes.take(1)).toEqual([{ data: { changes: { revision: 1 } } }]);
    now += 1000;
    expect(await changes.take()).toMatchObject([
      { errors: [{ extensions: { code: "UNAUTHENTICATED" } }] },
    ]);
  });
});
