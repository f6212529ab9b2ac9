import { type AngleSet, isAllAngles, negateAngles } from "../angles.ts";
import { DAY, type Seconds } from "../time.ts";

/** All the links between two nodes, merged into one. Apart, they would miss the example of 4.5. */
export interface Edge {
  readonly from: number;
  readonly to: number;
  /** `to` starts from `min` to `max` after `from`. Either may be infinite. */
  readonly min: Seconds;
  readonly max: Seconds;
  /** The angle of `to`, less that of `from`. */
  readonly offsets: AngleSet;
}

/** One direction of an edge. */
export interface Arc extends Edge {
  /** The same for both directions. */
  readonly edge: number;
}

export interface Arcs {
  readonly nodes: readonly number[];
  readonly arcsFrom: readonly (readonly Arc[])[];
}

/** Its nodes are in an order in which each but the first has an arc to an earlier one. */
export interface Graph extends Arcs {
  /** The arcs that lead from each node to earlier nodes, and those that lead to later ones. */
  readonly arcsBack: readonly (readonly Arc[])[];
  readonly arcsOn: readonly (readonly Arc[])[];
}

/** A connected graph. The parts of a link set can be solved apart. */
export interface Part extends Graph {
  /**
   * The nodes that need search: what is left when the trees that hang from its cycles are cut off.
   * It is null for a tree, and the whole part if that is coarse.
   */
  readonly core: Graph | null;
  /** Whether propagation keeps one set of angles for each step, and so is not exact. */
  readonly coarse: boolean;
}

export const tiesAngles = (edge: Edge): boolean => !isAllAngles(edge.offsets);

export const reversed = ({ from, to, min, max, offsets }: Edge): Edge => ({
  from: to,
  to: from,
  min: 0 - max,
  max: 0 - min,
  offsets: negateAngles(offsets),
});

export function arcsOfEdges(size: number, edges: readonly Edge[]): Arc[][] {
  const arcsFrom: Arc[][] = Array.from({ length: size }, () => []);
  edges.forEach((forward, edge) => {
    for (const { from, to, min, max, offsets } of [forward, reversed(forward)]) {
      arcsFrom[from].push({ from, to, min, max, offsets, edge });
    }
  });
  return arcsFrom;
}

/** Peels leaves off until only the cycles, and the paths between them, are left. */
function findCore(arcsFrom: readonly Arc[][]): boolean[] {
  const degree = arcsFrom.map((arcs) => arcs.length);
  const inCore = degree.map((count) => count > 1);
  const leaves = degree.flatMap((count, node) => (count === 1 ? [node] : []));
  for (const leaf of leaves) {
    for (const { to } of arcsFrom[leaf]) {
      if (inCore[to] && --degree[to] === 1) {
        inCore[to] = false;
        leaves.push(to);
      }
    }
  }
  return inCore;
}

/**
 * Each delay that is not whole days can cut every day of every domain once more. Past this many
 * along orient links, searching is cheaper than keeping all those cuts.
 */
const MOST_CUTTING_LINKS = 16;

function cutsDays(arc: Arc): boolean {
  return (
    tiesAngles(arc) &&
    [arc.min, arc.max].some((delay) => Number.isFinite(delay) && delay % DAY !== 0)
  );
}

export function partsOf(size: number, edges: readonly Edge[]): Part[] {
  const arcsFrom = arcsOfEdges(size, edges);
  const inCore = findCore(arcsFrom);
  const coreArcs = arcsFrom.map((arcs) =>
    arcs.filter(({ from, to }) => inCore[from] && inCore[to]),
  );

  const rank: number[] = new Array(size).fill(-1);
  let ranked = 0;
  const reach = (start: readonly number[], arcs: readonly Arc[][]): number[] => {
    const nodes = [...start];
    for (const node of nodes) {
      if (rank[node] < 0) rank[node] = ranked++;
      for (const { to } of arcs[node]) {
        if (rank[to] >= 0) continue;
        rank[to] = ranked++;
        nodes.push(to);
      }
    }
    return nodes;
  };

  // A part with cycles starts from its core, so that every hanging tree points toward it.
  const roots = [...rank.keys()].sort((a, b) => Number(inCore[b]) - Number(inCore[a]));
  const found = roots.flatMap((root) => {
    if (rank[root] >= 0) return [];
    const core = reach([root], coreArcs);
    return [{ core, nodes: reach(core, arcsFrom) }];
  });

  const directed = (all: readonly Arc[][]): Omit<Graph, "nodes"> => ({
    arcsFrom: all,
    arcsBack: all.map((arcs) => arcs.filter(({ from, to }) => rank[to] < rank[from])),
    arcsOn: all.map((arcs) => arcs.filter(({ from, to }) => rank[to] > rank[from])),
  });
  const whole = directed(arcsFrom);
  const cycles = inCore.includes(true) ? directed(coreArcs) : whole;
  return found.map(({ core, nodes }) => {
    const graph = { nodes, ...whole };
    const coarse =
      nodes.flatMap((node) => whole.arcsOn[node].filter(cutsDays)).length > MOST_CUTTING_LINKS;
    return {
      ...graph,
      coarse,
      core: coarse ? graph : core.length > 1 ? { nodes: core, ...cycles } : null,
    };
  });
}
