import type { IncomingMessage } from "node:http";
import { dequal } from "dequal";
import type { Log } from "../log.ts";
import type { ServerSettings } from "../options.ts";
import { HttpRefusal } from "../reply.ts";
import type { Credentials } from "./access-files.ts";
import type { Bearer } from "./bearer.ts";
import { type JwtKey, verifyJwt } from "./jwt.ts";
import { remoteKeySet } from "./remote-key-set.ts";
import { tokenFinder } from "./static-tokens.ts";
import { WrongTokens } from "./wrong-tokens.ts";

const ANYONE: Bearer = {
  caller: { actor: "anonymous", role: "planner" },
  whyEnded: () => undefined,
};

export const needsToken = ({ tokens, jwt }: Pick<ServerSettings, "tokens" | "jwt">): boolean =>
  tokens.length > 0 || jwt !== undefined;

const unauthenticated = (message: string, challenge: string): HttpRefusal =>
  new HttpRefusal(401, "UNAUTHENTICATED", message, { "www-authenticate": challenge });

/** Tells who sent a request, by the tokens and keys that are in force. */
export class Authenticator {
  private readonly settings: ServerSettings;
  private readonly wrongTokens: WrongTokens;
  private find: ReturnType<typeof tokenFinder>;
  private key: JwtKey | undefined;

  constructor(settings: ServerSettings, log: Log) {
    const { tokens, jwt, clock, limits } = settings;
    this.settings = settings;
    this.wrongTokens = new WrongTokens(limits.wrongTokensPerMinute);
    this.find = tokenFinder(tokens);
    this.key = jwt?.key instanceof URL ? remoteKeySet(jwt.key, clock, log) : jwt?.key;
  }

  /** A server that started with tokens goes on needing one, even if none is left. */
  replace({ tokens, key }: Credentials): void {
    if (tokens) this.find = tokenFinder(tokens);
    if (key) this.key = key;
  }

  /** It throws an HttpRefusal if the caller is not known. */
  async bearerOf(authorization: string | undefined, { socket }: IncomingMessage): Promise<Bearer> {
    if (!needsToken(this.settings)) return ANYONE;
    const token = /^Bearer +(\S+)$/i.exec(authorization ?? "")?.[1];
    if (token === undefined) {
      const message = 'This service needs a token. Send it as "Authorization: Bearer TOKEN".';
      throw unauthenticated(message, "Bearer");
    }
    const address = socket.remoteAddress ?? "";
    const bearer = await this.wrongTokens.attempt(address, token, () => this.verify(token));
    if (typeof bearer === "string") throw unauthenticated(bearer, 'Bearer error="invalid_token"');
    return bearer;
  }

  private async verify(token: string): Promise<Bearer | string> {
    const { key, find, settings } = this;
    const caller = find(token);
    if (caller) {
      const stands = (): boolean => this.find === find || dequal(this.find(token), caller);
      return { caller, whyEnded: () => (stands() ? undefined : "The token has been withdrawn.") };
    }
    return key
      ? verifyJwt(token, key, settings.jwt ?? {}, settings.clock)
      : "The token is not valid.";
  }
}
