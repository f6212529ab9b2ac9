import { z } from "zod";
import { sayList } from "../../domain/words.ts";
import { type JwtRules, keySet, publicKey, secretKey } from "../../server/access/jwt.ts";
import { readTokens, type StaticToken } from "../../server/access/static-tokens.ts";
import type { Source } from "./source.ts";

const KEY_FILES = {
  "jwt-secret-file": secretKey,
  "jwt-key-file": publicKey,
  "jwt-jwks-file": keySet,
};
const CLAIM_RULES = ["jwt-issuer", "jwt-audience", "jwt-role-claim"];

// A secret itself has no flag, as any user of the machine can read a command line.

export function tokensFrom(source: Source): StaticToken[] {
  const all: StaticToken[] = [];
  for (const given of [source.file("tokens-file"), source.find("tokens")]) {
    if (!given) continue;
    const { tokens, problems } = readTokens(given.text);
    for (const problem of problems) source.report(given, problem);
    if (tokens.some(({ token }) => all.some((other) => other.token === token))) {
      source.report(given, "It repeats a token of the file.");
    }
    all.push(...tokens);
  }
  return all;
}

export function jwtFrom(source: Source): JwtRules | undefined {
  const keys = [
    { given: source.find("jwt-secret"), read: secretKey },
    ...Object.entries(KEY_FILES).map(([name, read]) => ({ given: source.file(name), read })),
  ].flatMap(({ given, read }) => {
    if (!given) return [];
    const key = read(given.text);
    if (typeof key !== "string") return [key];
    source.report(given, key);
    return [];
  });

  const named = ["jwt-secret", ...Object.keys(KEY_FILES)].flatMap(
    (name) => source.find(name)?.from ?? [],
  );
  if (named.length > 1) source.problems.push(`Give only one of ${sayList(named)}.`);
  const [issuer, audience, roleClaim] = CLAIM_RULES.map((name) => {
    const given = source.find(name);
    if (given && named.length === 0)
      source.report(given, "It needs a secret or a key to verify JWTs with.");
    return source.check(given, z.string().min(1), "some text");
  });
  return keys.length > 0 ? { key: keys[0], issuer, audience, roleClaim } : undefined;
}
