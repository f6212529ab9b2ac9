import type { VisitId } from "../../domain/ids.ts";
import { endsOf, type LinkSet, linksAmong } from "../../domain/links/link-set.ts";
import type { Constraint } from "../../domain/visit.ts";
import type { Draft } from "../draft.ts";
import type { Cause } from "./causes.ts";

export interface ChainLink {
  readonly owner: VisitId;
  readonly constraint: Constraint;
}

/** How a cause reached a visit: its own changed links, and then every link of each step. */
export interface Trace {
  readonly cause: Cause;
  readonly via: readonly ChainLink[];
}

type Joint = ChainLink & { readonly ends: ReadonlySet<VisitId> };

/** Of several causes in a link set any may be the one that binds, so the nearest few are all named. */
const MOST_CAUSES = 3;

/** A cause that only asks for a check explains a move if nothing else does. */
const isVague = ({ reason }: Cause): boolean =>
  reason === "TIME_PASSED" || reason === "SETTINGS_CHANGED";

export const withoutRepeats = (links: readonly ChainLink[]): ChainLink[] => [
  ...new Map(links.map((link) => [link.constraint.id, link])).values(),
];

/** Follows the links that a link set has now, and those that its visits had before, back to causes. */
export class Tracer {
  private readonly draft: Draft;
  private readonly set: LinkSet;
  private readonly causes: ReadonlyMap<VisitId, Cause>;
  private knownJoints: Map<VisitId, Joint[]> | undefined;

  constructor(draft: Draft, set: LinkSet, causes: ReadonlyMap<VisitId, Cause>) {
    this.draft = draft;
    this.set = set;
    this.causes = causes;
  }

  /** What happened to the visit itself or, if nothing did, to the nearest visits linked to it. */
  tracesOf(visit: VisitId): Trace[] {
    const own = this.causes.get(visit);
    const toward = new Map<VisitId, VisitId>();
    const traceOf = (cause: Cause): Trace => this.trace(cause, toward);
    if (own && !isVague(own)) return [traceOf(own)];

    // Little passes through a flown visit, but a conflict beyond one stops the whole link set.
    const causesWithin = (passesFlown: boolean): Cause[] =>
      this.explore(visit, toward, passesFlown).flatMap((id) => this.causes.get(id) ?? []);
    const near = causesWithin(false);
    const reached = near.length > 0 ? near : causesWithin(true);
    const sharp = reached.filter((cause) => !isVague(cause));
    if (sharp.length > 0) return sharp.slice(0, MOST_CAUSES).map(traceOf);
    if (own?.reason === "SETTINGS_CHANGED") return [traceOf(own)];
    // A window is not narrowed by its own days passing, but by those of the partner that goes first.
    const opens = ({ visit: id }: Cause): number =>
      this.draft.placement(id).windows[0]?.start ?? Number.MAX_VALUE;
    const cause = reached.sort((a, b) => opens(a) - opens(b))[0] ?? own;
    return cause ? [traceOf(cause)] : [];
  }

  private jointsAt(visit: VisitId): readonly Joint[] {
    if (!this.knownJoints) {
      this.knownJoints = new Map();
      const before = this.draft.base.linkSets(this.set.visits.map(({ id }) => id));
      for (const { owner, constraint, links } of [this.set, ...before].flatMap(({ visits }) =>
        linksAmong(visits),
      )) {
        const joint = {
          owner: owner.id,
          constraint,
          ends: new Set([owner.id, ...links.flatMap(endsOf)]),
        };
        for (const end of joint.ends)
          this.knownJoints.set(end, [...(this.knownJoints.get(end) ?? []), joint]);
      }
    }
    return this.knownJoints.get(visit) ?? [];
  }

  /** The other visits, nearest first, with each one's next step `toward` this one. */
  private explore(visit: VisitId, toward: Map<VisitId, VisitId>, passesFlown: boolean): VisitId[] {
    toward.clear();
    const queue = [visit];
    const crossed = new Set<Joint>();
    for (const at of queue) {
      if (!passesFlown && at !== visit && this.draft.visit(at)?.execution) continue;
      for (const joint of this.jointsAt(at)) {
        if (crossed.has(joint)) continue;
        crossed.add(joint);
        for (const end of joint.ends) {
          if (end === visit || toward.has(end)) continue;
          toward.set(end, at);
          queue.push(end);
        }
      }
    }
    return [...toward.keys()];
  }

  private trace(cause: Cause, toward: ReadonlyMap<VisitId, VisitId>): Trace {
    const via: ChainLink[] = (cause.links ?? []).map((constraint) => ({
      owner: cause.visit,
      constraint,
    }));
    for (let at = cause.visit, next = toward.get(at); next; at = next, next = toward.get(at)) {
      const step = next;
      via.push(...this.jointsAt(at).filter(({ ends }) => ends.has(step)));
    }
    return { cause, via: withoutRepeats(via) };
  }
}
