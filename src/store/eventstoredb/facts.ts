// The plan's facts, copied from its records into a stream that any EventStoreDB client can read.
import { checkPage } from "../damage.ts";
import type { Log } from "../log.ts";
import { PART_BYTES } from "./events.ts";
import { type Fact, factPlace, factsOf } from "./fact-events.ts";
import type { Streams } from "./streams.ts";

/** So that no one append keeps the thread for long. */
const MOST_IN_APPEND = 500;

const START = { revision: 0, checksum: undefined, index: 0, count: 1 };

/** The facts that come after the one with this metadata, up to the end of the log. */
async function* factsAfter(stream: string, log: Log, metadata: unknown): AsyncIterable<Fact> {
  const last = metadata === undefined ? START : factPlace.safeParse(metadata).data;
  if (!last) throw new Error(`Another program has written to "${stream}".`);
  const isWhole = last.index + 1 === last.count;
  let after = isWhole ? last.revision : last.revision - 1;
  let page = await log.page(after);
  if ((isWhole ? page.follows : page.records[0]?.checksum) !== last.checksum) {
    throw new Error(`"${stream}" ends in a revision ${last.revision} that is not the plan's.`);
  }
  for (; ; page = await log.page(after)) {
    const { sound, damage } = checkPage("plan", page, after);
    for (const record of sound) {
      yield* factsOf(stream, record, record.revision === last.revision ? last.index + 1 : 0);
    }
    if (damage) throw damage;
    if (sound.length === 0) return;
    after += sound.length;
  }
}

async function* inAppends(facts: AsyncIterable<Fact>): AsyncIterable<Fact[]> {
  let batch: Fact[] = [];
  let bytes = 0;
  for await (const fact of facts) {
    if (batch.length === MOST_IN_APPEND || (batch.length > 0 && bytes + fact.bytes > PART_BYTES)) {
      yield batch;
      [batch, bytes] = [[], 0];
    }
    batch.push(fact);
    bytes += fact.bytes;
  }
  if (batch.length > 0) yield batch;
}

/** False if another instance got ahead. */
async function tryPublishing(streams: Streams, stream: string, log: Log): Promise<boolean> {
  const newest = await streams.newest(stream);
  let number = newest ? Number(newest.revision) + 1 : 0;
  const facts = factsAfter(stream, log, newest && (newest.metadata ?? null));
  for await (const batch of inAppends(facts)) {
    const events = batch.map(({ event }) => event);
    if (!(await streams.append(stream, number, events))) return false;
    number += batch.length;
  }
  return true;
}

/**
 * Appends the facts that the stream lacks. They come only from records that are in the log, so
 * none is of a command that was not accepted. The stream's last fact says where to go on, and each
 * append names the number that it expects, so any instances may do this at once, or die in it.
 */
export async function publishFacts(streams: Streams, stream: string, log: Log): Promise<void> {
  for (let tries = 0; tries < 100; tries++) {
    if (await tryPublishing(streams, stream, log)) return;
  }
  throw new Error(`Other writers keep appending to "${stream}" first.`);
}
