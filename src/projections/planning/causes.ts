// Proves which of a revision's facts a move needed: with those alone the old window loses the same
// time, and without any one of them it does not.
import { isDeepStrictEqual } from "node:util";
import type { VisitId } from "../../domain/ids.ts";
import { UNDECIDED } from "../../domain/links/budget.ts";
import { minimalSubset } from "../../domain/minimal-subset.ts";
import type { Visit } from "../../domain/visit.ts";
import type { Work } from "../../domain/work.ts";
import type { Draft } from "../draft.ts";
import type { Fact } from "./fact.ts";
import type { Facts } from "./facts.ts";
import { Tracer } from "./trace.ts";
import { type Remains, WhatIf } from "./what-if.ts";

export interface Causes {
  /** The nearest first. */
  readonly facts: readonly Fact[];
  readonly proven: boolean;
}

/** A move is judged by the first of these that the revision changes. */
const MEASURES: readonly (keyof Remains)[] = [
  "times",
  "canHaveWindow",
  "needsAngle",
  "angle",
  "isInPlace",
];

/** Whether some facts do to a visit what they all do. Undefined if the budget ran out. */
export type Test = (some: readonly Fact[]) => Work<boolean | undefined>;

function* cannotTell(): Work<undefined> {
  yield;
  return undefined;
}

/** The visits that links join, in the last plan or in the draft, and the facts that bear on them. */
export class Neighbourhood {
  readonly tracer: Tracer;
  readonly facts: readonly Fact[];
  private readonly all: Facts;
  private readonly whatIf: WhatIf;

  constructor(draft: Draft, facts: Facts, visits: readonly Visit[]) {
    this.all = facts;
    this.tracer = new Tracer(draft, visits);
    this.facts = [...facts.planWide, ...visits.flatMap(({ id }) => facts.of(id))];
    this.whatIf = new WhatIf(draft, facts, visits);
  }

  /** Null if no fact takes anything from the visit, which then moved only to make room for another. */
  *causesOf(visit: VisitId): Work<Causes | null> {
    const decisive = this.decisiveFor(visit);
    if (decisive) return { facts: [decisive], proven: true };
    if (this.facts.length === 1) return { facts: this.facts, proven: true };
    const test = yield* this.testFor(visit);
    if (!test) return null;
    // Where either of two facts would do, the one that is dropped first is the further.
    const { items, minimal } = yield* minimalSubset(this.nearestFirst(visit).reverse(), test);
    return { facts: items.toReversed(), proven: minimal };
  }

  /** A flight outranks a hold that came with it. */
  decisiveFor(visit: VisitId): Fact | undefined {
    const own = this.all.of(visit).filter(({ decisive }) => decisive);
    return own.find(({ reason }) => reason === "EXECUTED") ?? own[0];
  }

  nearestFirst(visit: VisitId): Fact[] {
    const near = [visit, ...this.tracer.othersFrom(visit)].flatMap((id) => this.all.of(id));
    return [...near, ...this.all.planWide];
  }

  *testFor(visit: VisitId): Work<Test | null> {
    const { whatIf } = this;
    const before = yield* whatIf.remainsOf(visit, []);
    const after = yield* whatIf.remainsOf(visit, this.facts);
    if (before === UNDECIDED || after === UNDECIDED) return cannotTell;
    const measure = MEASURES.find((each) => !isDeepStrictEqual(before[each], after[each]));
    if (!measure) return null;
    return (some) => this.leaves(visit, some, measure, after);
  }

  private *leaves(
    visit: VisitId,
    some: readonly Fact[],
    measure: keyof Remains,
    expected: Remains,
  ): Work<boolean | undefined> {
    const remains = yield* this.whatIf.remainsOf(visit, some);
    return remains === UNDECIDED
      ? undefined
      : isDeepStrictEqual(remains[measure], expected[measure]);
  }
}

/** Finds each visit's neighbourhood, and keeps the last, as moves come a link set at a time. */
export class Neighbourhoods {
  private readonly draft: Draft;
  private readonly facts: Facts;
  private last: { ids: ReadonlySet<VisitId>; neighbourhood: Neighbourhood } | undefined;

  constructor(draft: Draft, facts: Facts) {
    this.draft = draft;
    this.facts = facts;
  }

  of(visit: VisitId): Neighbourhood {
    if (this.last?.ids.has(visit)) return this.last.neighbourhood;
    const { draft } = this;
    const ids = new Set([visit]);
    const seen = new Set<object | undefined>([undefined]);
    for (const id of ids) {
      for (const set of [draft.linkSetOf(id), draft.base.linkSetOf(id)]) {
        if (seen.size < seen.add(set).size) for (const each of set?.visits ?? []) ids.add(each.id);
      }
    }
    // The order of a link set's visits breaks ties, so it must be the proposal's.
    const [one] = draft.visits([visit]);
    const inOrder =
      ids.size === 1 ? [visit] : draft.proposalOfVisit(one).visits.filter((id) => ids.has(id));
    this.last = { ids, neighbourhood: new Neighbourhood(draft, this.facts, draft.visits(inOrder)) };
    return this.last.neighbourhood;
  }
}
