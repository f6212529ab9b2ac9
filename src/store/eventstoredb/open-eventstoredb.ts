import { type EventStore, StoreUnavailable } from "../event-store.ts";
import { absent, LAYOUT, newerLayout } from "../log.ts";
import { LogStore } from "../log-store.ts";
import type { StoreOptions } from "../options.ts";
import { parseServerUrl } from "../server-url.ts";
import { envelopeOf } from "./events.ts";
import { EventStoreDbLog } from "./eventstoredb-log.ts";
import { Streams } from "./streams.ts";

export async function openEventStoreDb(
  location: string,
  options: StoreOptions,
): Promise<EventStore> {
  const url = parseServerUrl(location, "stream");
  if (url.path.length > 1) {
    throw new StoreUnavailable(
      "An EventStoreDB URL has no path. Name the stream with ?stream=NAME.",
    );
  }
  const streams = new Streams(url, options.timeoutMs);
  const log = new EventStoreDbLog(streams, url);
  try {
    const [first] = await streams.read(url.name, { maxCount: 1 });
    if (!first && options.mustExist) throw absent(url.description);
    if (first && !envelopeOf(first)) {
      throw new StoreUnavailable(`The stream at ${url.description} is not a Longrange store.`);
    }
    const newest = await log.newest();
    const layout = (newest && envelopeOf(newest)?.layout) ?? LAYOUT;
    if (layout > LAYOUT) throw newerLayout(url.description, layout);
  } catch (error) {
    streams.close();
    throw error;
  }
  return new LogStore(log, options.settleMs);
}
