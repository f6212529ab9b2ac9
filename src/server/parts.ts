import type { Service } from "../commands/runner/service.ts";
import type { Authenticator } from "./access/authenticate.ts";
import type { Subscribers } from "./graphql/subscribers.ts";
import type { Budgets } from "./limits/budgets.ts";
import type { Monitor } from "./monitor.ts";
import type { ServerSettings } from "./options.ts";
import type { Readiness } from "./readiness.ts";

/** What all the requests to one server share. */
export interface Parts {
  readonly service: Service;
  readonly settings: ServerSettings;
  readonly monitor: Monitor;
  readonly readiness: Readiness;
  readonly authenticator: Authenticator;
  readonly budgets: Budgets;
  readonly subscribers: Subscribers;
}
