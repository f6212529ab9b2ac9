// The shape of a link set: its edges, its connected parts, and which of them have cycles.
import { ALL_ANGLES, type AngleSet, isAllAngles, negateAngles } from "../angles.ts";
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

/** Every edge is made here, as code that meets one shape of object runs faster. */
export const edgeOf = (
  from: number,
  to: number,
  min: Seconds,
  max: Seconds,
  offsets: AngleSet = ALL_ANGLES,
): Edge => ({ from, to, min, max, offsets });

/** An edge that leaves times free. */
export const orientEdge = (from: number, to: number, offsets: AngleSet): Edge =>
  edgeOf(from, to, -Infinity, Infinity, offsets);

export const tiesAngles = (edge: Edge): boolean => !isAllAngles(edge.offsets);

export const reversed = ({ from, to, min, max, offsets }: Edge): Edge =>
  edgeOf(to, from, 0 - max, 0 - min, negateAngles(offsets));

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

const NO_ARCS: readonly (readonly Arc[])[] = [[]];

/** Most link sets are one visit, and they all share this. */
const LONE_NODE: readonly Part[] = [
  { nodes: [0], arcsFrom: NO_ARCS, arcsBack: NO_ARCS, arcsOn: NO_ARCS, coarse: false, core: null },
];

export function partsOf(size: number, edges: readonly Edge[]): readonly Part[] {
  if (size === 1 && edges.length === 0) return LONE_NODE;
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

  const whole = directed(arcsFrom, rank);
  const cycles = inCore.includes(true) ? directed(coreArcs, rank) : whole;
  return found.map(({ core, nodes }) => {
    const coarse =
      nodes.flatMap((node) => whole.arcsOn[node].filter(cutsDays)).length > MOST_CUTTING_LINKS;
    if (coarse) return partWith(nodes, whole, true, partWith(nodes, whole));
    return partWith(nodes, whole, false, core.length > 1 ? partWith(core, cycles) : null);
  });
}

type Directed = Omit<Graph, "nodes">;

const directed = (arcsFrom: readonly Arc[][], rank: readonly number[]): Directed => ({
  arcsFrom,
  arcsBack: arcsFrom.map((arcs) => arcs.filter(({ from, to }) => rank[to] < rank[from])),
  arcsOn: arcsFrom.map((arcs) => arcs.filter(({ from, to }) => rank[to] > rank[from])),
});

const partWith = (
  nodes: readonly number[],
  { arcsFrom, arcsBack, arcsOn }: Directed,
  coarse = false,
  core: Graph | null = null,
): Part => ({ nodes, arcsFrom, arcsBack, arcsOn, coarse, core });
