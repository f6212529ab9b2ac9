// Gathers rows of visits into their proposals.
import { type ProposalId, visitId } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import type { SubmittedProposal, Unstated } from "../../domain/submission.ts";
import type { VisitDetails } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import { isInternalTarget } from "../programs/targets.ts";
import { completeProposal, type DraftVisit } from "../shared/draft-proposal.ts";
import type { Field } from "../shared/field.ts";
import type { Findings } from "../shared/findings.ts";
import * as common from "../shared/values/common-fields.ts";
import type { Kind } from "./columns/names.ts";
import type { RowId } from "./row-id.ts";
import { POSITION_KINDS, TARGET_KINDS, targetOfRow } from "./row-target.ts";
import type { Row } from "./rows.ts";

export const VISIT_KINDS: readonly Kind[] = [
  ...TARGET_KINDS,
  ...(["orbits", "hours", "requirements", "title", "priority"] as const),
];

interface Draft {
  readonly id: ProposalId;
  readonly place: string;
  title?: string;
  priority?: number;
  readonly visits: DraftVisit[];
}

function sizeOf(row: Row): number | undefined {
  const { columns } = row;
  const cell = row.cell("hours");
  const scale = columns.get("hours")?.hours ?? 1;
  const hours =
    scale === 1 || cell.numeric === undefined ? cell : cell.holding(cell.numeric * scale);
  return columns.has("orbits")
    ? common.size(hours.given ? row.cell("orbits") : row.needed("orbits"), hours)
    : common.hours(hours.given ?? row.needed("hours"));
}

function detailsOf(row: Row): VisitDetails | undefined {
  const before = row.findings.errorCount;
  const details = common.stated({ orbits: sizeOf(row) ?? 0, target: targetOfRow(row) });
  return row.findings.errorCount === before ? details : undefined;
}

function unstatedIn(row: Row): Unstated {
  const { columns } = row;
  const name = String(row.cell("target").value ?? "");
  const hasPosition =
    columns.has(...POSITION_KINDS) || row.cell("body").given || isInternalTarget(name);
  return common.stated({
    requirements: columns.has("requirements") ? undefined : true,
    targetName: columns.has("target") || row.cell("body").given ? undefined : true,
    positionOf: hasPosition ? undefined : name,
  });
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

export class Proposals {
  /** By id in capitals. Each keeps the spelling of its first row. */
  private readonly drafts = new Map<string, Draft>();

  /** A row with an error value is listed, so that other rows can name its visit. */
  add(
    row: Row,
    id: RowId | undefined,
    { isSpoilt, withdrawn }: { isSpoilt: boolean; withdrawn?: boolean },
  ): void {
    const { place } = row;
    const details = isSpoilt ? undefined : detailsOf(row);
    if (!id) return;
    const key = id.proposal.toUpperCase();
    const draft: Draft = this.drafts.get(key) ?? { id: id.proposal, place, visits: [] };
    this.drafts.set(key, draft);
    draft.title = agreed(draft.title, row.cell("title"), (cell) => cell.text());
    draft.priority = agreed(draft.priority, row.cell("priority"), common.priority);
    const requirements = row.cells("requirements").map((cell) => ({
      text: String(cell.value ?? "").replace(/\n+/g, ";"),
      place: cell.about(`visit ${visitId(draft.id, id.number)}`).place,
    }));
    draft.visits.push({
      number: id.number,
      place,
      details,
      requirements,
      withdrawn,
      unstated: unstatedIn(row),
    });
  }

  *complete(findings: Findings): Work<SubmittedProposal[]> {
    const proposals: SubmittedProposal[] = [];
    for (const draft of this.drafts.values()) {
      proposals.push(yield* completeProposal(draft, findings));
      yield;
    }
    return proposals;
  }
}
