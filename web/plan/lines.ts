import type { VisitRowFragment } from "../api/generated.ts";
import { type Interval, msOf } from "../lib/time.ts";

export interface Group<Visit> {
  readonly id: string;
  readonly title: string | null;
  readonly visits: readonly Visit[];
  readonly open: boolean;
}

/** One line of a timeline: a proposal's heading, or one of its visits. */
export interface Line<Visit> {
  readonly key: string;
  readonly group: Group<Visit>;
  readonly visit?: Visit;
}

/** STScI's `1194:4:1` and `01194004001`, or a beginning such as `1194:4`, as the plan spells them. */
function asId(word: string): string {
  const parts = /^(\d+):(\d+)(?::(\d+))?$/.exec(word) ?? /^v?(\d{5})(\d{3})(\d{3})$/.exec(word);
  if (!parts) return word;
  const [, program, observation, visit] = parts;
  return `${Number(program)}/${observation.padStart(3, "0")}${visit?.padStart(3, "0") ?? ""}`;
}

/** Whether each word of a search is in the visit's id, its target's name or its proposal's title. */
export function searchFor(query = ""): (visit: VisitRowFragment) => boolean {
  const words = query.toLowerCase().split(/\s+/).filter(Boolean);
  const spellings = words.map((word) => [word, asId(word)]);
  return ({ id, target, proposal }) => {
    const text = `${id} ${target?.name ?? ""} ${proposal.title ?? ""}`.toLowerCase();
    return spellings.every((each) => each.some((word) => text.includes(word)));
  };
}

export const overlaps = (pieces: readonly Interval[], start: number, end: number): boolean =>
  pieces.some((piece) => msOf(piece.start) < end && msOf(piece.end) >= start);

/** A visit's plan window, or the instant at which it flew. */
export const timesOf = ({ execution, planWindows }: VisitRowFragment): readonly Interval[] =>
  execution ? [{ start: execution.start, end: execution.start }] : planWindows;

export function linesOf<Visit extends VisitRowFragment>(
  visits: readonly Visit[],
  isOpen: (proposal: string) => boolean,
): Line<Visit>[] {
  const byProposal = new Map<string, Visit[]>();
  for (const visit of visits) {
    const others = byProposal.get(visit.proposal.id);
    if (others) others.push(visit);
    else byProposal.set(visit.proposal.id, [visit]);
  }
  return [...byProposal].flatMap(([id, members]) => {
    const group = { id, title: members[0].proposal.title, visits: members, open: isOpen(id) };
    const rest = group.open ? members.map((visit) => ({ key: visit.id, group, visit })) : [];
    return [{ key: id, group }, ...rest];
  });
}
