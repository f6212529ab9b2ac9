// A URL names a plan by its revision, as `45`, or by its LRP, as `lrp3`. Left out, it is the working plan.
import type { Session } from "../api/session.ts";

/** Undefined if the plan has no such revision or LRP. */
export function revisionNamed({ head, lrps }: Session, name?: string): number | undefined {
  if (!name) return head;
  if (/^\d+$/.test(name)) return Number(name) <= head ? Number(name) : undefined;
  return lrps.find((lrp) => `lrp${lrp.number}` === name)?.revision;
}

const lrpAt = ({ lrps }: Session, revision: number): number | undefined =>
  lrps.find((lrp) => lrp.revision === revision)?.number;

export function nameOf(session: Session, revision: number): string {
  const lrp = lrpAt(session, revision);
  return lrp ? `lrp${lrp}` : String(revision);
}

export function titleOf(session: Session, revision: number): string {
  const lrp = lrpAt(session, revision);
  return lrp ? `LRP ${lrp}` : `revision ${revision}`;
}

export const workingTitle = ({ scenario }: Session): string =>
  scenario ? "The scenario" : "The working plan";

/** The revision of the last LRP before this one, if there is any. */
export const lrpBefore = ({ lrps }: Session, revision: number): number | undefined =>
  lrps.findLast((lrp) => lrp.revision < revision)?.revision;

export interface ViewProps {
  readonly session: Session;
  /** The revision that is being looked at. */
  readonly revision: number;
}
