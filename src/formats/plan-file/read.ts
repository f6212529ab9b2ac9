import type { ProposalId } from "../../domain/ids.ts";
import { presetOf } from "../../domain/sky/editions.ts";
import type { SubmittedProposal, VisitReport } from "../../domain/submission.ts";
import type { Work } from "../../domain/work.ts";
import { Field } from "../shared/field.ts";
import type { Reading, Source } from "../shared/reading.ts";
import { parseJson } from "../shared/syntax/json.ts";
import { proposalOf } from "./proposal.ts";
import { capacitySpanOf, settingsOf } from "./settings.ts";

const KEYS = [
  ...["horizon", "observatory", "orbitsPerDay", "hoursPerDay", "settings"],
  ...["capacity", "planningDate", "proposals"],
];

export function* readPlanFile({ name, text, findings }: Source): Work<Reading | undefined> {
  const value = yield* parseJson(name, text, findings);
  if (value === undefined) return undefined;
  yield;
  const file = Field.root(value, name, findings);
  if (!file.isObject) return file.expected('a plan file, which is an object with "proposals"');
  file.object(KEYS);
  if (!KEYS.some((key) => file.optional(key))) return file.error('The file has no "proposals".');
  const settings = settingsOf(file);
  const capacity = file.optional("capacity")?.list(capacitySpanOf);
  const planningDate = file.optional("planningDate")?.day();

  const proposals = new Map<ProposalId, SubmittedProposal>();
  const reports: VisitReport[] = [];
  for (const item of file.optional("proposals")?.items() ?? []) {
    const visits = item.at("visits").value;
    if (Array.isArray(visits) && !findings.hasRoomFor(visits.length, item.place)) break;
    const proposal = yield* proposalOf(item, reports);
    yield;
    if (!proposal) continue;
    const first = proposals.get(proposal.id);
    if (first) item.error(`Proposal ${first.id} is given twice. The first is at ${first.place}.`);
    else proposals.set(proposal.id, proposal);
  }
  const { observatory } = settings;
  const madeFor = observatory && { presets: [presetOf(observatory)], place: name };
  return { madeFor, settings, capacity, planningDate, proposals: [...proposals.values()], reports };
}
