// A secret itself has no flag, as any user of the machine can read a command line.
import { z } from "zod";
import { sayList } from "../../domain/words.ts";
import type { AccessFile } from "../../server/access/access-files.ts";
import { isLoopback } from "../../server/access/hosts.ts";
import {
  type JwtKey,
  type JwtRules,
  keySet,
  publicKey,
  secretKey,
} from "../../server/access/jwt.ts";
import { readTokens, type StaticToken } from "../../server/access/static-tokens.ts";
import type { ServerSettings } from "../../server/options.ts";
import type { Given, Source } from "./source.ts";

const KEY_FILES = {
  "jwt-secret-file": secretKey,
  "jwt-key-file": publicKey,
  "jwt-jwks-file": keySet,
};
const KEY_SETTINGS = ["jwt-secret", ...Object.keys(KEY_FILES), "jwt-jwks-url"];
const CLAIM_RULES = ["jwt-issuer", "jwt-audience", "jwt-role-claim"];

/** Reads the file that a setting names, and has the server read it again in the given way. */
type Watch = (name: string, read: AccessFile["read"]) => Given | undefined;

const share = (some: readonly StaticToken[], others: readonly StaticToken[]): boolean =>
  some.some(({ token }) => others.some((other) => other.token === token));

function tokensFrom(source: Source, watch: Watch): StaticToken[] {
  function tokensIn(given: Given | undefined): StaticToken[] {
    if (!given) return [];
    const { tokens, problems } = readTokens(given.text);
    for (const problem of problems) source.report(given, problem);
    if (tokens.length + problems.length === 0) source.report(given, "It holds no token.");
    return tokens;
  }
  // Later the file may be emptied, which withdraws its last token.
  const ofFile = tokensIn(
    watch("tokens-file", (text) => {
      const { tokens, problems } = readTokens(text);
      if (share(tokens, fixed)) problems.push("It repeats a token of LONGRANGE_TOKENS.");
      return problems.join(" ") || { tokens: [...tokens, ...fixed] };
    }),
  );
  const variable = source.find("tokens");
  const fixed = tokensIn(variable);
  if (variable && share(fixed, ofFile)) source.report(variable, "It repeats a token of the file.");
  return [...ofFile, ...fixed];
}

/** Whoever could change the keys on their way could sign any token. */
function keySetUrl(text: string): URL | string {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  const isLocal = url?.protocol === "http:" && isLoopback(url.hostname.replace(/[[\]]/g, ""));
  if (!url || !(url.protocol === "https:" || isLocal))
    return "It must be an https:// URL, or an http:// one on loopback.";
  return url.username || url.password ? "The URL must not hold a user or password." : url;
}

function jwtFrom(source: Source, watch: Watch): JwtRules | undefined {
  const keys = [
    { given: source.find("jwt-secret"), read: secretKey },
    ...Object.entries(KEY_FILES).map(([name, read]) => ({
      given: watch(name, (text) => {
        const key = read(text);
        return typeof key === "string" ? key : { key };
      }),
      read,
    })),
    { given: source.find("jwt-jwks-url"), read: keySetUrl },
  ].flatMap(({ given, read }): (JwtKey | URL)[] => {
    if (!given) return [];
    const key = read(given.text);
    if (typeof key !== "string") return [key];
    source.report(given, key);
    return [];
  });

  const named = KEY_SETTINGS.flatMap((name) => source.find(name)?.from ?? []);
  if (named.length > 1) source.problems.push(`Give only one of ${sayList(named)}.`);
  const [issuer, audience, roleClaim] = CLAIM_RULES.map((name) => {
    const given = source.find(name);
    if (given && named.length === 0)
      source.report(given, "It needs a secret or a key to verify JWTs with.");
    return source.check(given, z.string().min(1), "some text");
  });
  return keys.length > 0 ? { key: keys[0], issuer, audience, roleClaim } : undefined;
}

export function accessFrom(source: Source): Pick<ServerSettings, "tokens" | "jwt" | "accessFiles"> {
  const accessFiles: AccessFile[] = [];
  const watch: Watch = (name, read) => {
    const [path, content] = [source.find(name), source.file(name)];
    if (path && content) accessFiles.push({ ...content, path: path.text, read });
    return content;
  };
  return { tokens: tokensFrom(source, watch), jwt: jwtFrom(source, watch), accessFiles };
}
