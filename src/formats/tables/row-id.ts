import type { ProposalId, VisitNumber } from "../../domain/ids.ts";
import { quote } from "../../domain/problems.ts";
import { proposalId, visitNumber } from "../common-fields.ts";
import { Field } from "../field.ts";
import type { Row } from "./rows.ts";

/** From `15189/01` in one cell, or from two cells. `otherwise` is for a row with no proposal. */
export function idOfRow(
  row: Row,
  otherwise?: () => ProposalId,
): { proposal: ProposalId; number: VisitNumber } | undefined {
  const visit = row.cell("visit");
  const given = row.cell("proposal").given;
  const text = String(visit.value ?? "").replace(/^#N\/A$/, "");
  if (/^(?:sub)?totals?$/i.test(text.trim())) {
    return visit.error(`${quote(text)} is a sum and not a visit. Delete the row.`);
  }
  const slash = text.indexOf("/");
  const part = (value: string): Field => new Field(value || undefined, visit.path, visit.findings);
  const number = visitNumber(part(text.slice(slash + 1)));
  const stated = slash < 0 ? given : part(text.slice(0, slash));
  if (!stated && !otherwise) {
    const message = `${quote(text)} names no proposal. Write it like 15189/01, or fill a "proposal" column.`;
    return number === undefined ? undefined : visit.error(message);
  }
  const proposal = stated ? proposalId(stated) : otherwise?.();
  if (proposal && given && given.value !== proposal) {
    return visit.error(`${quote(text)} is not a visit of proposal ${quote(String(given.value))}.`);
  }
  return proposal && number ? { proposal, number } : undefined;
}
