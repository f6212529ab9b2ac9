import { createHash, timingSafeEqual } from "node:crypto";
import { z } from "zod";
import { type Caller, ROLES } from "../../commands/runner/roles.ts";

export interface StaticToken extends Caller {
  readonly token: string;
}

export const MOST_ACTOR_LENGTH = 200;
const LEAST_TOKEN_LENGTH = 16;

// No message quotes its input: in an entry whose parts are out of order, any part may be the secret.
const entry = z.object({
  actor: z
    .string()
    .min(1, "has no actor")
    .max(MOST_ACTOR_LENGTH, `has an actor of over ${MOST_ACTOR_LENGTH} characters`),
  role: z.enum(ROLES, `has a role that is none of ${ROLES.join(", ")}`),
  token: z
    .string()
    .min(LEAST_TOKEN_LENGTH, `has a token of under ${LEAST_TOKEN_LENGTH} characters`)
    .regex(/^[\w.~+/=-]*$/, "has a token with other characters than letters, digits and -._~+/="),
});

/** Reads `ACTOR:ROLE:TOKEN` entries, parted by lines or commas. A line that starts with # is skipped. */
export function readTokens(text: string): { tokens: StaticToken[]; problems: string[] } {
  const tokens: StaticToken[] = [];
  const problems: string[] = [];
  const entries = text
    .replace(/^\s*#.*$/gm, "")
    .split(/[\n,]/)
    .filter((each) => each.trim() !== "");
  for (const [index, each] of entries.entries()) {
    const report = (what: string): number => problems.push(`Entry ${index + 1} ${what}.`);
    const [, actor, role, token] = /^(.*):([^:]*):([^:]*)$/.exec(each.trim()) ?? [];
    const parsed = entry.safeParse({ actor, role, token });
    if (token === undefined) report("is not of the form ACTOR:ROLE:TOKEN");
    else if (!parsed.success) for (const { message } of parsed.error.issues) report(message);
    else if (tokens.some((other) => other.token === token)) report("repeats an earlier token");
    else tokens.push(parsed.data);
  }
  return { tokens, problems };
}

const digestOf = (token: string): Buffer => createHash("sha256").update(token).digest();

/** Digests have one length, and all are compared, so the time taken tells nothing of any token. */
export function tokenFinder(tokens: readonly StaticToken[]): (token: string) => Caller | undefined {
  const known = tokens.map(({ token, actor, role }) => ({
    digest: digestOf(token),
    caller: { actor, role },
  }));
  return (token) => {
    const given = digestOf(token);
    return known.filter(({ digest }) => timingSafeEqual(digest, given)).at(0)?.caller;
  };
}
