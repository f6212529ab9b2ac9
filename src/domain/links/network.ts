// Turns a problem's rules into what is solved: a domain for each visit, and a graph of links.
import { ALL_ANGLES, type AngleSet, intersectAngles, NO_ANGLES, offsetAngles } from "../angles.ts";
import type { Link } from "../constraints/kind.ts";
import type { VisitId } from "../ids.ts";
import { dilate, type Intervals, intersect } from "../intervals.ts";
import { type Day, dayOf, type Instant } from "../time.ts";
import type { Visit } from "../visit.ts";
import type { Work } from "../work.ts";
import { Budget, undecided } from "./budget.ts";
import {
  type Arcs,
  type Edge,
  edgeOf,
  orientEdge,
  type Part,
  partsOf,
  reversed,
  tiesAngles,
} from "./graph.ts";
import { mergeLinks } from "./merge-links.ts";
import type { Problem } from "./problem.ts";
import { anglesUnder, canCloseDays, type Rule } from "./rules.ts";
import { solveAngles } from "./solve-angles.ts";
import { atAnyAngle, type DailyAngles, dailySteps, restrict, type Steps } from "./steps.ts";

/** What the links and rules say of one visit by itself. */
export interface Node {
  readonly visit: Visit;
  readonly rules: Rule[];
  times: Intervals;
  /** What links to flown visits leave of its angle. */
  boundAngles: AngleSet;
  /** Whether an orient link or a fixed angle makes its angle the scheduler's concern. */
  oriented: boolean;
  /** Its start, if it has flown. */
  flownAt: Instant | undefined;
  nominal: Rule["nominal"];
}

/** A problem as a graph. Node `i` is visit `i`; any further nodes are the anchors of GROUPs. */
export interface Network {
  readonly nodes: readonly Node[];
  readonly parts: readonly Part[];
  /** All the parts together. */
  readonly graph: Arcs;
  /** Whether the links contradict each other whatever the domains. */
  readonly contradictory: boolean;
}

const NODES_BETWEEN_PAUSES = 8;
const STEPS_FOR_FLOWN_LINKS = 1_000_000;

/** Every node is in exactly one part. */
export const partOf = ({ parts }: Network, node: number): Part =>
  parts.find(({ nodes }) => nodes.includes(node)) as Part;

/** The angles that its own rules, and its links to flown visits, leave a node on each day. */
export function dailyAnglesOf({ rules, boundAngles }: Node): DailyAngles {
  const own = anglesUnder(rules);
  return boundAngles === ALL_ANGLES ? own : (day) => intersectAngles(own(day), boundAngles);
}

export const anglesOfNode = (node: Node, day: Day): AngleSet => dailyAnglesOf(node)(day);

type CutIntoDays = typeof dailySteps;

/** A node's domain before any propagation. With no orient link it is only a few intervals. */
function stepsOfNode(node: Node, cut: CutIntoDays): Steps {
  if (!node.rules.some(({ angles }) => angles)) {
    return restrict(atAnyAngle(node.times), node.times, node.boundAngles);
  }
  if (node.oriented) return cut(node.times, dailyAnglesOf(node));
  const closing = node.rules.filter(canCloseDays);
  if (node.flownAt !== undefined || closing.length === 0) return atAnyAngle(node.times);
  // Most visits need only one open roll a day.
  const angles = dailyAnglesOf(node);
  const isOpen =
    (closing.length === 1 && closing[0].hasAngles) || ((day) => angles(day).length > 0);
  return cut(node.times, (day) => (isOpen(day) ? ALL_ANGLES : NO_ANGLES));
}

class NetworkBuilder {
  readonly nodes: Node[];
  readonly edges: Edge[] = [];
  readonly anchors: Intervals[] = [];
  /** Orient links between flown visits whose angles were not recorded. */
  readonly flownEdges: Edge[] = [];
  private readonly index: Map<VisitId, number>;
  private readonly bounds: Intervals;

  constructor({ visits, rules, bounds }: Problem) {
    this.bounds = [bounds];
    this.index = new Map(visits.map((visit, i) => [visit.id, i]));
    this.nodes = visits.map((visit) => ({
      visit,
      rules: [],
      times: this.bounds,
      boundAngles: ALL_ANGLES,
      oriented: false,
      flownAt: undefined,
      nominal: undefined,
    }));
    for (const rule of rules) if (!rule.links) this.addAbsolute(rule);
    for (const rule of rules) for (const link of rule.links ?? []) this.addLink(link);
  }

  private indexOf(visit: VisitId): number {
    return this.index.get(visit) as number;
  }

  private addAbsolute(rule: Rule): void {
    const node = this.nodes[this.indexOf(rule.visit.id)];
    node.rules.push(rule);
    node.nominal ??= rule.nominal;
    if (rule.kind === "fixedOrient") node.oriented = true;
    if (!rule.times) return;
    if (rule.kind === "execution") [node.flownAt, node.times] = [rule.times[0].start, rule.times];
    else node.times = intersect(node.times, rule.times);
  }

  private addLink(link: Link): void {
    if (link.type === "spread") {
      this.addSpread(
        link.visits.map((visit) => this.indexOf(visit)),
        link.within,
        link.ordered,
      );
      return;
    }
    const [from, to] = [this.indexOf(link.from), this.indexOf(link.to)];
    if (link.type === "orient") this.addOrient(orientEdge(from, to, link.offsets));
    else this.addTiming(edgeOf(from, to, link.min, link.max));
  }

  /** A link to a flown visit is an absolute constraint, and one between two flown visits is none. */
  private addTiming(edge: Edge): void {
    const [from, to] = [this.nodes[edge.from], this.nodes[edge.to]];
    if (to.flownAt !== undefined) {
      if (from.flownAt === undefined) this.addTiming(reversed(edge));
    } else if (from.flownAt === undefined) this.edges.push(edge);
    else to.times = intersect(to.times, dilate(from.times, edge.min, edge.max));
  }

  private addOrient(edge: Edge): void {
    const [from, to] = [this.nodes[edge.from], this.nodes[edge.to]];
    const isKnown = ({ flownAt, visit }: Node): boolean =>
      flownAt !== undefined && visit.execution?.orient !== undefined;
    from.oriented = to.oriented = true;
    if (isKnown(to)) {
      if (!isKnown(from)) this.addOrient(reversed(edge));
    } else if (isKnown(from)) {
      const bound = intersectAngles(
        to.boundAngles,
        offsetAngles(anglesOfNode(from, 0), edge.offsets),
      );
      const flown = to.flownAt === undefined ? undefined : anglesOfNode(to, dayOf(to.flownAt));
      if (!flown || intersectAngles(flown, bound).length > 0) to.boundAngles = bound;
    } else if (from.flownAt !== undefined && to.flownAt !== undefined) this.flownEdges.push(edge);
    else this.edges.push(edge);
  }

  /** Each visit of a GROUP follows a shared anchor by at most `within`: a star, not a clique. */
  private addSpread(members: readonly number[], within: number, ordered: boolean): void {
    const pending = members.filter((member) => this.nodes[member].flownAt === undefined);
    for (const from of members.filter((member) => this.nodes[member].flownAt !== undefined)) {
      for (const to of pending) this.addTiming(edgeOf(from, to, -within, within));
    }
    if (pending.length < 2) return;
    const isRun =
      members.indexOf(pending[pending.length - 1]) - members.indexOf(pending[0]) < pending.length;
    // In a SEQ the order bounds every other pair, unless a flown visit has broken the chain.
    if (pending.length === 2 || (ordered && isRun)) {
      this.edges.push(edgeOf(pending[0], pending[pending.length - 1], -within, within));
      return;
    }
    const from = this.nodes.length + this.anchors.length;
    this.anchors.push(this.bounds);
    for (const to of pending) this.edges.push(edgeOf(from, to, 0, within));
  }
}

/** A broken link between flown visits must not stop the rest, so only those that hold are kept. */
function linksThatHold(edges: readonly Edge[], domains: readonly Steps[]): Edge[] {
  const sets = domains.map((steps) => steps[0]?.angles ?? ALL_ANGLES);
  const budget = new Budget(STEPS_FOR_FLOWN_LINKS);
  // A link that cannot be shown to hold in time is left out too, which only loosens the problem.
  function hold(some: readonly Edge[]): boolean {
    try {
      budget.spend(sets.length + some.length);
      return partsOf(sets.length, some).every((part) => solveAngles(part, sets, budget));
    } catch (error) {
      undecided(error);
      return false;
    }
  }
  if (edges.length === 0 || hold(edges)) return [...edges];
  const kept: Edge[] = [];
  for (const edge of edges) if (hold([...kept, edge])) kept.push(edge);
  return kept;
}

/** `cutUnlinked` makes the domains of nodes with no edge, of which a caller may need only a part. */
export function* buildNetwork(
  problem: Problem,
  cutUnlinked: CutIntoDays = dailySteps,
): Work<{ network: Network; domains: Steps[] }> {
  const { nodes, edges, anchors, flownEdges } = new NetworkBuilder(problem);
  const linked = new Set<number>();
  for (const { from, to } of edges) linked.add(from).add(to);
  const domains: Steps[] = [];
  for (const node of nodes) {
    domains.push(stepsOfNode(node, linked.has(domains.length) ? dailySteps : cutUnlinked));
    if (domains.length % NODES_BETWEEN_PAUSES === 0) yield;
  }
  for (const times of anchors) domains.push(atAnyAngle(times));
  const links = [...edges, ...linksThatHold(flownEdges.filter(tiesAngles), domains)];
  const merged = links.length > 0 ? mergeLinks(domains.length, nodes.length, links) : [];
  const parts = partsOf(domains.length, merged ?? []);
  const graph = { nodes: [...domains.keys()], arcsFrom: parts[0].arcsFrom };
  return { network: { nodes, parts, graph, contradictory: merged === null }, domains };
}
