import type { Role } from "../commands/roles.ts";

export interface StaticToken {
  readonly token: string;
  readonly actor: string;
  readonly role: Role;
}

export interface ServerOptions {
  readonly host?: string;
  /** 0 picks a free port. */
  readonly port?: number;
  readonly tokens?: readonly StaticToken[];
  readonly logLevel?: "silent" | "error" | "warn" | "info" | "debug";
  /** The folder of the built page. */
  readonly pageFolder?: string;
}
