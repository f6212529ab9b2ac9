import type { IncomingMessage } from "node:http";
import type { ServerSettings } from "../options.ts";
import { HttpRefusal } from "../reply.ts";
import { type Bearer, verifyJwt } from "./jwt.ts";
import { tokenFinder } from "./static-tokens.ts";

type Rules = Pick<ServerSettings, "tokens" | "jwt">;

const ANYONE: Bearer = { caller: { actor: "anonymous", role: "planner" }, expiresAt: Infinity };

export const needsToken = ({ tokens, jwt }: Rules): boolean =>
  tokens.length > 0 || jwt !== undefined;

const unauthenticated = (message: string, challenge: string): HttpRefusal =>
  new HttpRefusal(401, "UNAUTHENTICATED", message, { "www-authenticate": challenge });

/** The function that it returns tells who sent a request, or throws an HttpRefusal. */
export function authenticator(
  settings: ServerSettings,
): (request: IncomingMessage) => Promise<Bearer> {
  if (!needsToken(settings)) return async () => ANYONE;
  const { tokens, jwt, clock } = settings;
  const find = tokenFinder(tokens);

  return async ({ headers }) => {
    const token = /^Bearer +(\S+)$/i.exec(headers.authorization ?? "")?.[1];
    if (token === undefined) {
      const message = 'This service needs a token. Send it as "Authorization: Bearer TOKEN".';
      throw unauthenticated(message, "Bearer");
    }
    const caller = find(token);
    if (caller) return { caller, expiresAt: Infinity };
    const bearer = jwt ? await verifyJwt(token, jwt, clock()) : "The token is not valid.";
    if (typeof bearer === "string") throw unauthenticated(bearer, 'Bearer error="invalid_token"');
    return bearer;
  };
}
