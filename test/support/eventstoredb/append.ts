import shared from "@eventstore/db-client/generated/shared_pb.js";
import messages, {
  type AppendReq,
  type AppendResp,
} from "@eventstore/db-client/generated/streams_pb.js";
import type { ServerReadableStream } from "@grpc/grpc-js";
import { tooLarge } from "./errors.ts";
import type { EventLog, StoredEvent } from "./event-log.ts";

/** The default before 25.1, which is the lower. */
const MAX_APPEND_BYTES = 1_048_576;

const eventOf = (message: AppendReq.ProposedMessage): StoredEvent => ({
  id: message.getId()?.getString() ?? "",
  type: message.getMetadataMap().get("type") ?? "",
  contentType: message.getMetadataMap().get("content-type") ?? "",
  data: message.getData_asU8(),
  metadata: message.getCustomMetadata_asU8(),
});

const sizeOf = ({ type, data, metadata }: StoredEvent): number =>
  2 * type.length + data.length + metadata.length;

function expectationOf(options: AppendReq.Options): number | "any" {
  if (options.hasAny()) return "any";
  return options.hasNoStream() ? -1 : Number(options.getRevision());
}

/** A wrong expected revision is an ordinary reply; too large an append is a gRPC error. */
export async function append(
  call: ServerReadableStream<AppendReq, AppendResp>,
  admit: (stream: string) => EventLog,
): Promise<AppendResp> {
  const requests: AppendReq[] = [];
  call.on("data", (request: AppendReq) => requests.push(request));
  await new Promise((resolve) => call.on("end", resolve));
  const options = requests[0]?.getOptions();
  if (!options || call.cancelled) throw new Error("The append was not completed.");
  const events = requests.flatMap((request) => request.getProposedMessage() ?? []).map(eventOf);
  if (events.reduce((sum, event) => sum + sizeOf(event), 0) > MAX_APPEND_BYTES)
    throw tooLarge(MAX_APPEND_BYTES);

  const stream = Buffer.from(options.getStreamIdentifier()?.getStreamName_asU8() ?? []).toString();
  const expected = expectationOf(options);
  const log = admit(stream);
  if (events.length > 0) await log.beforeAppend(stream);
  const last = log.append(stream, expected, events);
  const reply = new messages.AppendResp();
  if (last !== undefined) {
    await log.afterAppend(stream);
    return reply.setSuccess(new messages.AppendResp.Success().setCurrentRevision(String(last)));
  }
  const current = log.events(stream).length - 1;
  const wrong = new messages.AppendResp.WrongExpectedVersion();
  if (current < 0) wrong.setCurrentNoStream(new shared.Empty());
  else wrong.setCurrentRevision(String(current));
  if (expected === -1) wrong.setExpectedNoStream(new shared.Empty());
  else wrong.setExpectedRevision(String(expected));
  return reply.setWrongExpectedVersion(wrong);
}
