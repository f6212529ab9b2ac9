import { randomUUID } from "node:crypto";
import shared, { type StreamIdentifier } from "@eventstore/db-client/generated/shared_pb.js";
import messages, {
  type ReadReq,
  type ReadResp,
} from "@eventstore/db-client/generated/streams_pb.js";
import type { ServerWritableStream } from "@grpc/grpc-js";
import { ALL, type EventLog, type StoredEvent } from "./event-log.ts";

type Call = ServerWritableStream<ReadReq, ReadResp>;

const Reply = messages.ReadResp;

function eventReply(stream: StreamIdentifier, number: number, event: StoredEvent): ReadResp {
  const recorded = new Reply.ReadEvent.RecordedEvent()
    .setId(new shared.UUID().setString(event.id))
    .setStreamIdentifier(stream)
    .setStreamRevision(String(number))
    .setCustomMetadata(event.metadata)
    .setData(event.data);
  recorded.getMetadataMap().set("type", event.type).set("content-type", event.contentType);
  return new Reply().setEvent(new Reply.ReadEvent().setEvent(recorded));
}

/** Sends what there is, says so, and then sends what comes. */
function subscribe(log: EventLog, stream: string, call: Call, catchUp: () => void): void {
  const confirmation = new Reply.SubscriptionConfirmation().setSubscriptionId(randomUUID());
  call.write(new Reply().setConfirmation(confirmation));
  catchUp();
  call.write(new Reply().setCaughtUp(new Reply.CaughtUp()));
  log.on(stream, catchUp);
  call.on("cancelled", () => log.off(stream, catchUp));
}

/** From the start, with a filter on the prefixes of stream names or of event types. */
function subscribeToAll(log: EventLog, call: Call): void {
  const filter = call.request.getOptions()?.getFilter();
  const passes = (text: string, expression): boolean =>
    expression?.getPrefixList().some((prefix) => text.startsWith(prefix)) ?? true;
  let next = 0;
  subscribe(log, ALL, call, () => {
    for (; next < log.all.length; next++) {
      const { stream, number, event } = log.all[next];
      if (!passes(stream, filter?.getStreamIdentifier())) continue;
      if (!passes(event.type, filter?.getEventType())) continue;
      const identifier = new shared.StreamIdentifier().setStreamName(Buffer.from(stream));
      call.write(eventReply(identifier, number, event));
    }
  });
}

/** A read includes the event that it starts from; a subscription starts after it. */
export function read(call: Call, admit: (stream: string) => EventLog): void {
  const options = call.request.getOptions();
  if (options?.hasAll() && options.hasSubscription()) {
    subscribeToAll(admit(ALL), call);
    return;
  }
  const from = options?.getStream();
  const identifier = from?.getStreamIdentifier();
  if (!options || !from || !identifier) throw new Error("The stand-in reads only named streams.");
  const stream = Buffer.from(identifier.getStreamName_asU8()).toString();
  const log = admit(stream);
  const length = (): number => log.events(stream).length;
  const send = (number: number): boolean => {
    const event = log.events(stream)[number];
    if (event) call.write(eventReply(identifier, number, event));
    return event !== undefined;
  };

  if (options.hasSubscription()) {
    let next = from.hasEnd() ? length() : from.hasStart() ? 0 : Number(from.getRevision()) + 1;
    subscribe(log, stream, call, () => {
      while (next < length()) send(next++);
    });
    return;
  }

  if (!log.exists(stream)) {
    const notFound = new Reply.StreamNotFound().setStreamIdentifier(identifier);
    call.write(new Reply().setStreamNotFound(notFound));
  }
  const backwards = options.getReadDirection() === messages.ReadReq.Options.ReadDirection.BACKWARDS;
  const start = from.hasEnd() ? length() : Number(from.getRevision());
  let number = backwards ? Math.min(start, length() - 1) : start;
  for (let left = Number(options.getCount()); left > 0 && number >= 0 && number < length(); ) {
    if (send(number)) left--;
    number += backwards ? -1 : 1;
  }
  call.end();
}
