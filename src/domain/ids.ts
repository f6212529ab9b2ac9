export type ProposalId = string;
/** A visit's name within its proposal, such as `01` or `7D`. */
export type VisitNumber = string;
/** `proposal/number`, such as `15189/01`. */
export type VisitId = string;

/** A proposal's id may be any short text without a slash, a control character or outer space. */
export const isProposalId = (text: string): boolean =>
  /^[^/\p{Cc}]{1,64}$/u.test(text) && text === text.trim();

/** The one spelling of a visit number (`6` is `06`, `7d` is `7D`), or undefined if it is none. */
export const toVisitNumber = (text: string): VisitNumber | undefined =>
  /^[0-9a-z]{1,8}$/i.test(text) ? text.toUpperCase().padStart(2, "0") : undefined;

export const visitId = (proposal: ProposalId, number: VisitNumber): VisitId =>
  `${proposal}/${number}`;

export const proposalOf = (id: VisitId): ProposalId => id.slice(0, id.indexOf("/"));
export const numberOf = (id: VisitId): VisitNumber => id.slice(id.indexOf("/") + 1);

/** The one spelling of a visit id, or undefined if it is none. */
export function toVisitId(text: string): VisitId | undefined {
  const [proposal, written, ...rest] = text.trim().split("/");
  const number = toVisitNumber(written ?? "");
  return number && rest.length === 0 && isProposalId(proposal)
    ? visitId(proposal, number)
    : undefined;
}

/** Visit-number order: base 36, in which digits come before letters. */
export const byVisitNumber = (a: VisitNumber, b: VisitNumber): number =>
  a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
