// What the subcommands that open a store have in common.
import { getSystemErrorMap } from "node:util";
import { Option } from "commander";
import { sayCount } from "../../domain/words.ts";
import type { Counts } from "../../store/backup-format.ts";
import type { EventStore } from "../../store/event-store.ts";
import type { StoreOptions } from "../../store/options.ts";
import { CliFailure } from "../output/failure.ts";

export const DEFAULT_STORE = "longrange.db";

export const storeOption = (): Option =>
  new Option("--store <location>", "a file path, or a postgres:// or esdb:// URL")
    .env("LONGRANGE_STORE")
    .default(DEFAULT_STORE);

export async function withStore(
  location: string,
  options: Partial<StoreOptions>,
  use: (store: EventStore) => Promise<void>,
): Promise<void> {
  const { openStore } = await import("../../store/open-store.ts");
  const store = await openStore(location, options);
  try {
    await use(store);
  } finally {
    await store.close();
  }
}

export const sayCounts = ({ plan, scenarios }: Counts): string =>
  sayCount(plan, "revision") +
  (scenarios > 0 ? ` and ${sayCount(scenarios, "scenario record")}` : "");

/** The system's words for an error of the file system. */
export const causeOf = (error: unknown): string | undefined =>
  getSystemErrorMap().get((error as NodeJS.ErrnoException).errno ?? 0)?.[1];

/** An error of the file system as a sentence. Any other error is returned as it is. */
export function fileFailure(error: unknown, what: string): unknown {
  const cause = causeOf(error);
  return cause ? new CliFailure(`${what}: ${cause}.`) : error;
}
