import type { VisitId } from "../../domain/ids.ts";
import { endsOf, linksAmong } from "../../domain/links/link-set.ts";
import type { Constraint, Visit } from "../../domain/visit.ts";
import type { Draft } from "../draft.ts";
import type { Plan } from "../plan.ts";
import type { Fact } from "./fact.ts";

export interface ChainLink {
  readonly owner: VisitId;
  readonly constraint: Constraint;
}

/** How a cause reached a visit: its own changed links, and then every link of each step. */
export interface Trace {
  readonly cause: Fact;
  readonly via: readonly ChainLink[];
}

type Joint = ChainLink & { readonly ends: ReadonlySet<VisitId> };

export const withoutRepeats = (links: readonly ChainLink[]): ChainLink[] => [
  ...new Map(links.map((link) => [link.constraint.id, link])).values(),
];

/** A visit that a plan lacks comes with all its links. */
const isIn = (plan: Plan, { owner, constraint }: ChainLink): boolean =>
  plan.visit(owner)?.constraints.some(({ id }) => id === constraint.id) ?? true;

/** Follows the links that some visits have now, and those that they had before. */
export class Tracer {
  private readonly draft: Draft;
  private readonly visits: readonly Visit[];
  private knownJoints: Map<VisitId, Joint[]> | undefined;

  constructor(draft: Draft, visits: readonly Visit[]) {
    this.draft = draft;
    this.visits = visits;
  }

  /** The other visits, nearest first. */
  othersFrom(visit: VisitId): VisitId[] {
    return [...this.stepsToward(visit).keys()];
  }

  /** A link that the revision added is left out of a chain unless it is one of the causes. */
  tracesOf(visit: VisitId, causes: readonly Fact[]): Trace[] {
    const isFar = causes.some((cause) => (cause.visit ?? visit) !== visit);
    const toward = isFar ? this.stepsToward(visit) : new Map<VisitId, VisitId>();
    return causes.map((cause) => {
      const owner = cause.visit ?? visit;
      const via: ChainLink[] = (cause.links ?? []).map((constraint) => ({ owner, constraint }));
      for (let at = owner, next = toward.get(at); next; at = next, next = toward.get(at)) {
        const step = next;
        const joints = this.jointsAt(at).filter(({ ends }) => ends.has(step));
        const bearing = joints.filter((joint) => this.bears(joint, causes));
        // Where a link was replaced, and either would do, the one in force is named.
        const inForce = joints.filter((joint) => isIn(this.draft, joint));
        via.push(...([bearing, inForce].find(({ length }) => length > 0) ?? joints));
      }
      return { cause, via: withoutRepeats(via) };
    });
  }

  private bears(joint: Joint, causes: readonly Fact[]): boolean {
    return (
      (isIn(this.draft.base, joint) && isIn(this.draft, joint)) ||
      causes.some(({ key }) => key === joint.constraint.id)
    );
  }

  private jointsAt(visit: VisitId): readonly Joint[] {
    if (!this.knownJoints) {
      this.knownJoints = new Map();
      const before = this.draft.base.visits(this.visits.map(({ id }) => id));
      for (const { owner, constraint, links } of [this.visits, before].flatMap((visits) =>
        linksAmong(visits),
      )) {
        const ends = new Set([owner.id, ...links.flatMap(endsOf)]);
        const joint = { owner: owner.id, constraint, ends };
        for (const end of ends)
          this.knownJoints.set(end, [...(this.knownJoints.get(end) ?? []), joint]);
      }
    }
    return this.knownJoints.get(visit) ?? [];
  }

  /** Each other visit's next step toward this one. Little passes through a flown visit, so such ways come last. */
  private stepsToward(visit: VisitId): Map<VisitId, VisitId> {
    const toward = new Map<VisitId, VisitId>();
    const crossed = new Set<Joint>();
    const [open, flown]: VisitId[][] = [[visit], []];
    for (let at = open.shift(); at; at = open.shift() ?? flown.shift()) {
      for (const joint of this.jointsAt(at)) {
        if (crossed.has(joint)) continue;
        crossed.add(joint);
        for (const end of joint.ends) {
          if (end === visit || toward.has(end)) continue;
          toward.set(end, at);
          (this.draft.visit(end)?.execution ? flown : open).push(end);
        }
      }
    }
    return toward;
  }
}
