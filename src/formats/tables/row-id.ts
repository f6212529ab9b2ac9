import type { ProposalId, VisitNumber } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import type { Field } from "../shared/field.ts";
import {
  numberInObservation,
  proposalId,
  unpadded,
  visitNumber,
} from "../shared/values/common-fields.ts";
import { damageToVisitId } from "../shared/values/spreadsheet.ts";
import { partsOfVisitId } from "../shared/values/visit-numbers.ts";
import type { Row } from "./rows.ts";

export interface RowId {
  readonly proposal: ProposalId;
  readonly number: VisitNumber;
}

/** From `15189/01` in one cell, or from several. `otherwise` is for a row with no proposal. */
export function idOfRow(row: Row, otherwise?: () => ProposalId | undefined): RowId | undefined {
  const visit = row.cell("visit");
  const text = row.written("visit");
  if (/^(?:sub)?totals?$/i.test(text)) {
    return visit.error(`${quote(text)} is a sum and not a visit. Delete the row.`);
  }
  const damage = damageToVisitId(text);
  if (damage) return visit.error(damage);

  const part = (value: string): Field => visit.holding(value || undefined);
  const [named, written] = partsOfVisitId(text);
  const observation = /^\d{1,3}$/.test(text) ? row.cell("observation").given : undefined;
  const number = observation ? numberInObservation(observation, visit) : visitNumber(part(written));
  const given = row.cell("proposal").given;
  const stated = named === undefined ? given : part(named);
  const proposal = stated ? proposalId(stated) : otherwise?.();
  if (!stated && !proposal && number) {
    return visit.error(
      `${quote(text)} names no proposal. Write it like 15189/01, or fill a "proposal" column.`,
    );
  }
  if (!proposal || !number) return undefined;
  const inColumn = given && stated !== given ? proposalId(given) : undefined;
  if (inColumn && unpadded(inColumn).toUpperCase() !== unpadded(proposal).toUpperCase()) {
    return visit.error(`${quote(text)} is not a visit of proposal ${quote(inColumn)}.`);
  }
  return { proposal: observation ? unpadded(proposal) : proposal, number };
}
