import { type ProposalId, visitId } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import type { Target } from "../../domain/sky/target.ts";
import type { SubmittedProposal } from "../../domain/submission.ts";
import type { VisitDetails } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { bodyOf } from "../bodies.ts";
import * as common from "../common-fields.ts";
import { completeProposal, type DraftVisit } from "../draft-proposal.ts";
import { Field } from "../field.ts";
import type { Findings } from "../findings.ts";
import { isInternalTarget } from "../programs/targets.ts";
import type { Reading, Source } from "../reading.ts";
import type { Column, Header } from "./header.ts";
import { idOfRow } from "./row-id.ts";
import { forEachRow, type Row } from "./rows.ts";

export const VISIT_COLUMNS: readonly Column[] = [
  ...(["proposal", "visit", "orbits", "target", "ra", "dec", "body"] as const),
  ...(["requirements", "title", "priority"] as const),
];

interface Draft {
  readonly id: ProposalId;
  readonly place: string;
  title?: string;
  priority?: number;
  readonly visits: DraftVisit[];
}

function targetOf(row: Row, findings: Findings): Target | undefined {
  const whole = new Field(undefined, row.place, findings);
  const name = row.cell("target").given?.text();
  const [ra, dec, body] = [row.cell("ra"), row.cell("dec"), row.cell("body").given];
  if (ra.given || dec.given) {
    if (body) return whole.error('A target has either "ra" and "dec", or "body".');
    const position = common.fixedPosition(whole, ra, dec);
    return position && { name: name ?? common.nameOfPosition(position), position };
  }
  const moving = body ?? (name && bodyOf(name) ? row.cell("target") : undefined);
  const position = moving && common.bodyPosition(moving);
  if (moving) return position && { name: name ?? String(moving.value), position };
  if (!name || isInternalTarget(name)) return undefined;
  return whole.error(`The target ${quote(name)} needs "ra" and "dec". Names are not looked up.`);
}

function detailsOf(row: Row, findings: Findings): VisitDetails | undefined {
  const before = findings.errorCount;
  const orbits = common.orbits(row.cell("orbits")) ?? 0;
  const target = targetOf(row, findings);
  return findings.errorCount === before ? common.stated({ orbits, target }) : undefined;
}

/** A proposal's own value may stand on any of its rows, but the rows must agree. */
function agreed<Value>(
  sofar: Value | undefined,
  cell: Field,
  read: (field: Field) => Value | undefined,
): Value | undefined {
  const value = cell.given && read(cell);
  if (value === undefined || sofar === undefined || value === sofar) return sofar ?? value;
  cell.error(`An earlier row of the same proposal has ${quote(String(sofar))}.`);
  return sofar;
}

export function* readVisits(header: Header, source: Source): Work<Reading> {
  const { findings } = source;
  const drafts = new Map<ProposalId, Draft>();
  let fileId: ProposalId | undefined;
  const idOfFile = (): ProposalId => {
    fileId ??= common.proposalIdOfName(source);
    return fileId;
  };
  yield* forEachRow(header, source, (row) => {
    const { place } = row;
    const id = idOfRow(row, header.columns.includes("proposal") ? undefined : idOfFile);
    const details = detailsOf(row, findings);
    if (!id) return;
    const draft: Draft = drafts.get(id.proposal) ?? { id: id.proposal, place, visits: [] };
    drafts.set(id.proposal, draft);
    draft.title = agreed(draft.title, row.cell("title"), (cell) => cell.text());
    draft.priority = agreed(draft.priority, row.cell("priority"), common.priority);
    const requirements = row.cells("requirements").map((cell) => ({
      text: String(cell.value ?? "").replace(/\n+/g, ";"),
      place: cell.about(`visit ${visitId(id.proposal, id.number)}`).place,
    }));
    draft.visits.push({ number: id.number, place, details, requirements });
  });
  const proposals: SubmittedProposal[] = [];
  for (const draft of drafts.values()) {
    proposals.push(yield* completeProposal(draft, findings));
    yield;
  }
  return { proposals };
}
