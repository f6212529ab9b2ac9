import type { SubmittedProposal, VisitReport } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import { completeProposal, type DraftVisit } from "../shared/draft-proposal.ts";
import type { Field } from "../shared/field.ts";
import { VISITS_BETWEEN_PAUSES } from "../shared/reading.ts";
import * as common from "../shared/values/common-fields.ts";
import { readVisit } from "./visit.ts";

export function* proposalOf(
  field: Field,
  reports?: VisitReport[],
): Work<SubmittedProposal | undefined> {
  if (!field.object(["id", "title", "priority", "visits"])) return undefined;
  const id = common.proposalId(field.at("id"));
  const title = field.optional("title")?.text();
  const given = field.optional("priority");
  const priority = given && common.priority(given);
  const visits: DraftVisit[] = [];
  for (const item of field.at("visits").items()) {
    const visit = readVisit(item, id ?? "?", reports);
    if (visit && visits.push(visit) % VISITS_BETWEEN_PAUSES === 0) yield;
  }
  const draft = { id: id ?? "?", place: field.place, title, priority, visits };
  const proposal = yield* completeProposal(draft, field.findings);
  return id === undefined ? undefined : proposal;
}
