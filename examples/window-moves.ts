// Follows a plan's window moves in EventStoreDB, with nothing but the stock client.
//
//   npx tsc -p examples
//   node build/examples/window-moves.js 'esdb://localhost:2113?tls=false' [STREAM] [AFTER]
//
// Each line begins with the event's number. Give the last one as AFTER to go on from there.
import { EventStoreDBClient, type JSONEventType, START } from "@eventstore/db-client";

type Move = { visit: string; reason: string; explanation: string };
type Metadata = { revision: number; actor: string };
type WindowMoved = JSONEventType<"WindowMoved", { move: Move }, Metadata>;

const [url, stream = "longrange", after] = process.argv.slice(2);
if (!url || !/^\d*$/.test(after ?? "")) {
  console.error("Usage: window-moves URL [STREAM] [AFTER]");
  process.exit(2);
}

const client = EventStoreDBClient.connectionString(url);
const facts = client.subscribeToStream<WindowMoved>(`${stream}.facts`, {
  fromRevision: after ? BigInt(after) : START,
});

for await (const { event } of facts) {
  if (event?.type !== "WindowMoved") continue;
  const { revision, actor } = event.metadata;
  const { visit, reason, explanation } = event.data.move;
  console.log(
    [event.revision, `revision ${revision}`, actor, visit, reason, explanation].join("\t"),
  );
}
