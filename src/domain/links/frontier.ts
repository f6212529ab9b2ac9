// The earliest and the latest schedule under timing links (4.1), on which all exact timing rests.
import { firstReaching, type Intervals } from "../intervals.ts";
import type { Budget } from "./budget.ts";
import type { Arcs } from "./graph.ts";

export const EARLIEST = 1;
export const LATEST = -1;
type Direction = typeof EARLIEST | typeof LATEST;

/**
 * The earliest (or latest) schedule under the timing links alone. Such schedules are closed under
 * minimum and maximum, so each node has one best time, and pushing a node on only ever pushes
 * the others the same way.
 */
export class Frontier {
  readonly times: number[];
  private readonly graph: Arcs;
  private readonly domains: readonly Intervals[];
  private readonly direction: Direction;
  private readonly budget: Budget;
  /** How many links in a row have set each node's time. More than there are nodes is a cycle. */
  private readonly depth: number[];
  /** The nodes whose links are to be followed. It is kept, as the scheduler pushes on every day. */
  private readonly queue: number[] = [];

  constructor(graph: Arcs, domains: readonly Intervals[], direction: Direction, budget: Budget) {
    this.graph = graph;
    this.domains = domains;
    this.direction = direction;
    this.budget = budget;
    this.times = new Array(domains.length).fill(-direction * Infinity);
    this.depth = new Array(domains.length).fill(0);
  }

  /** Finds the first schedule, and says whether there is one. */
  start(): boolean {
    const { nodes } = this.graph;
    for (let i = 0; i < nodes.length; i++) {
      if (!this.move(nodes[i], this.times[nodes[i]], 0)) return false;
      // Nodes tend to come in order of time, so going with the direction settles most in one pass.
      this.queue[i] = nodes[this.direction === EARLIEST ? i : nodes.length - 1 - i];
    }
    return this.settle(nodes.length);
  }

  /** Another frontier that goes on from here. */
  copy(): Frontier {
    const copy = new Frontier(this.graph, this.domains, this.direction, this.budget);
    this.budget.spend(this.graph.nodes.length);
    for (const node of this.graph.nodes) copy.times[node] = this.times[node];
    return copy;
  }

  /** Pushes a node to a time or beyond. After a false answer there is no schedule any more. */
  push(node: number, time: number): boolean {
    if ((time - this.times[node]) * this.direction <= 0) return true;
    this.queue[0] = node;
    return this.move(node, time, 0) && this.settle(1);
  }

  private move(node: number, time: number, depth: number): boolean {
    const domain = this.domains[node];
    let index = firstReaching(domain, time);
    let snapped: number;
    if (this.direction === EARLIEST) {
      if (index === domain.length) return false;
      snapped = Math.max(time, domain[index].start);
    } else {
      if (index === domain.length || domain[index].start > time) index--;
      if (index < 0) return false;
      snapped = Math.min(time, domain[index].end);
    }
    this.times[node] = snapped;
    this.depth[node] = snapped === time ? depth : 0;
    return depth < this.graph.nodes.length;
  }

  private settle(queued: number): boolean {
    const { times, direction, queue } = this;
    for (let head = 0, tail = queued; head < tail; head++) {
      const from = queue[head];
      const arcs = this.graph.arcsFrom[from];
      this.budget.spend(arcs.length);
      for (let i = 0; i < arcs.length; i++) {
        const { to, min, max } = arcs[i];
        const needed = times[from] + (direction === EARLIEST ? min : max);
        if (direction === EARLIEST ? needed > times[to] : needed < times[to]) {
          if (!this.move(to, needed, this.depth[from] + 1)) return false;
          queue[tail++] = to;
        }
      }
    }
    return true;
  }
}

/** The earliest schedule under the timing links, or null if there is none. */
export function earliestTimes(
  graph: Arcs,
  domains: readonly Intervals[],
  budget: Budget,
): number[] | null {
  const frontier = new Frontier(graph, domains, EARLIEST, budget);
  return frontier.start() ? frontier.times : null;
}
