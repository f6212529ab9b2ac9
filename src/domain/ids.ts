export type ProposalId = string;
/** A visit's name within its proposal, such as `01` or `7D`, or `004001` for visit 1 of observation 4. */
export type VisitNumber = string;
/** `proposal/number`, such as `15189/01`. */
export type VisitId = string;

/** A proposal's id may be any short text without a slash, a control character or outer space. */
export const isProposalId = (text: string): boolean =>
  /^[^/\p{Cc}]{1,64}$/u.test(text) && text === text.trim();

/** The number of a visit within an observation. Each part is at most 999. */
export const numberWithin = (observation: number, visit: number): VisitNumber =>
  String(observation * 1000 + visit).padStart(6, "0");

/** The observation that a visit is part of, if its number is of that form. */
export const observationOf = (number: VisitNumber): number | undefined =>
  /^\d{6}$/.test(number) ? Number(number.slice(0, 3)) : undefined;

/** The one spelling of a visit number (`6` is `06`, `7d` is `7D`, `4:1` is `004001`), if it is one. */
export function toVisitNumber(text: string): VisitNumber | undefined {
  if (/^[0-9a-z]{1,8}$/i.test(text)) return text.toUpperCase().padStart(2, "0");
  const parts = /^(\d{1,3}):(\d{1,3})$/.exec(text);
  return parts ? numberWithin(Number(parts[1]), Number(parts[2])) : undefined;
}

export const visitId = (proposal: ProposalId, number: VisitNumber): VisitId =>
  `${proposal}/${number}`;

export const proposalOf = (id: VisitId): ProposalId => id.slice(0, id.indexOf("/"));
export const numberOf = (id: VisitId): VisitNumber => id.slice(id.indexOf("/") + 1);

/** STScI's `1194:4:1` and `01194004001`. */
const WITH_COLONS = /^(\d{1,5}):(\d{1,3}):(\d{1,3})$/;
const PACKED = /^V?(\d{5})(\d{3})(\d{3})$/i;

/** The one spelling of a visit id, or undefined if it is none. */
export function toVisitId(text: string): VisitId | undefined {
  const parts = WITH_COLONS.exec(text.trim()) ?? PACKED.exec(text.trim());
  if (parts) {
    const [program, observation, visit] = parts.slice(1).map(Number);
    return visitId(String(program), numberWithin(observation, visit));
  }
  const [proposal, written, ...rest] = text.trim().split("/");
  const number = toVisitNumber(written ?? "");
  return number && rest.length === 0 && isProposalId(proposal)
    ? visitId(proposal, number)
    : undefined;
}

/** Visit-number order: base 36, in which digits come before letters. */
export const byVisitNumber = (a: VisitNumber, b: VisitNumber): number =>
  a.length - b.length || (a < b ? -1 : a > b ? 1 : 0);
