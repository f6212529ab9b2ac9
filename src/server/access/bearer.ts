import type { Caller } from "../../commands/runner/roles.ts";

/** Who has shown a token. A subscription can outlast it. */
export interface Bearer {
  readonly caller: Caller;
  /** A sentence, once the token has expired or been withdrawn. */
  whyEnded(): string | undefined;
}
