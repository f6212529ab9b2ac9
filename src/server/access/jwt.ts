import { createPublicKey, type KeyObject } from "node:crypto";
import { createLocalJWKSet, errors, type JWTPayload, type JWTVerifyGetKey, jwtVerify } from "jose";
import { ROLES, type Role } from "../../commands/runner/roles.ts";
import { HttpRefusal } from "../reply.ts";
import type { Bearer } from "./bearer.ts";
import { MOST_ACTOR_LENGTH } from "./static-tokens.ts";

export type JwtKey = JWTVerifyGetKey;

export interface JwtRules {
  /** From `secretKey`, `publicKey` or `keySet`; or the URL of a key set. */
  readonly key: JwtKey | URL;
  readonly issuer?: string;
  readonly audience?: string;
  /** The name of a claim, or a dotted path to one. `role` if left out. */
  readonly roleClaim?: string;
}

/** RFC 7518, section 3.2. */
const LEAST_SECRET_BYTES = 32;
const LEAST_RSA_BITS = 2048;
const EXPIRED = "The token has expired.";

// Each of these gives a key, or a sentence that says why there is none.

export function secretKey(secret: string): JwtKey | string {
  const bytes = Buffer.from(secret.trim());
  if (bytes.length < LEAST_SECRET_BYTES) return `The secret has under ${LEAST_SECRET_BYTES} bytes.`;
  return () => bytes;
}

export function publicKey(pem: string): JwtKey | string {
  let key: KeyObject;
  try {
    key = createPublicKey(pem);
  } catch {
    return "It is not a public key or a certificate in PEM form.";
  }
  const isWeak = (key.asymmetricKeyDetails?.modulusLength ?? Infinity) < LEAST_RSA_BITS;
  return isWeak ? `The key has under ${LEAST_RSA_BITS} bits.` : () => key;
}

export function keySet(json: string): JwtKey | string {
  try {
    const set = JSON.parse(json);
    return set.keys.length > 0 ? createLocalJWKSet(set) : "The key set is empty.";
  } catch {
    return 'It is not a JSON Web Key Set, such as {"keys": [...]}.';
  }
}

/** Of several roles in the claim, the one that may do most. */
function roleIn(payload: JWTPayload, claim: string): Role | undefined {
  const step = (value: unknown, name: string): unknown => Object(value)[name];
  const named = [payload[claim] ?? claim.split(".").reduce(step, payload)].flat();
  return ROLES.findLast((role) => named.includes(role));
}

function whyRefused(error: unknown): string {
  if (error instanceof errors.JWTExpired) return EXPIRED;
  if (!(error instanceof errors.JWTClaimValidationFailed)) return "The token is not valid.";
  const what = error.reason === "missing" ? "missing" : "not accepted";
  return `The token's "${error.claim}" claim is ${what}.`;
}

/** Who bears a token, or a sentence that says why it is refused. */
export async function verifyJwt(
  token: string,
  key: JwtKey,
  { issuer, audience, roleClaim = "role" }: Omit<JwtRules, "key">,
  clock: () => number,
): Promise<Bearer | string> {
  let payload: JWTPayload;
  try {
    // jose accepts only the algorithms that suit the key, so a public key cannot pass for a secret.
    const rules = {
      issuer,
      audience,
      requiredClaims: ["sub", "exp"],
      currentDate: new Date(clock()),
    };
    ({ payload } = await jwtVerify(token, key, rules));
  } catch (error) {
    if (error instanceof HttpRefusal) throw error;
    return whyRefused(error);
  }
  const { sub: actor, exp = 0 } = payload;
  if (typeof actor !== "string" || actor === "" || actor.length > MOST_ACTOR_LENGTH) {
    return `The token's "sub" claim is not a name of 1 to ${MOST_ACTOR_LENGTH} characters.`;
  }
  const role = roleIn(payload, roleClaim);
  if (!role) return `The token's "${roleClaim}" claim names none of ${ROLES.join(", ")}.`;
  return { caller: { actor, role }, whyEnded: () => (clock() < exp * 1000 ? undefined : EXPIRED) };
}
