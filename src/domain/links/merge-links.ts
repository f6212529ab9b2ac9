// Turns links into a graph with as few cycles as possible, since only cycles need search.
import {
  ALL_ANGLES,
  type AngleSet,
  arc,
  hasAngle,
  intersectAngles,
  type Millidegrees,
  offsetAngles,
  wrap,
} from "../angles.ts";
import { arcsOfEdges, type Edge, edgeOf, orientEdge, reversed, tiesAngles } from "./graph.ts";
import { Partition } from "./partition.ts";

const isExact = ({ offsets }: Edge): boolean => offsets.length === 2 && offsets[0] === offsets[1];
const tiesTimes = ({ min, max }: Edge): boolean => min > -Infinity || max < Infinity;
const turned = (offsets: AngleSet, by: Millidegrees): AngleSet =>
  offsetAngles(offsets, arc(by, by));

/** One edge for each pair of nodes, from the lower to the higher. */
class Pairs {
  readonly edges = new Map<string, Edge>();

  add(link: Edge): void {
    const edge = link.from < link.to ? link : reversed(link);
    const key = `${edge.from} ${edge.to}`;
    const known = this.edges.get(key) ?? edge;
    const [min, max] = [Math.max(known.min, edge.min), Math.min(known.max, edge.max)];
    const offsets = intersectAngles(known.offsets, edge.offsets);
    this.edges.set(key, edgeOf(edge.from, edge.to, min, max, offsets));
  }

  offsets(from: number, to: number): AngleSet {
    const edge = this.edges.get(`${Math.min(from, to)} ${Math.max(from, to)}`);
    if (!edge) return ALL_ANGLES;
    return from < to ? edge.offsets : reversed(edge).offsets;
  }
}

/** Nodes that exact offsets join turn as one body. Each has a fixed angle from its body's root. */
function rigidBodies(
  size: number,
  exact: readonly Edge[],
): { root: number[]; turn: Millidegrees[] } {
  const arcsFrom = arcsOfEdges(size, exact);
  const root: number[] = new Array(size).fill(-1);
  const turn: Millidegrees[] = new Array(size).fill(0);
  for (let start = 0; start < size; start++) {
    if (root[start] >= 0) continue;
    root[start] = start;
    const body = [start];
    for (const node of body) {
      for (const { to, offsets } of arcsFrom[node]) {
        if (root[to] >= 0) continue;
        root[to] = start;
        turn[to] = wrap(turn[node] + offsets[0]);
        body.push(to);
      }
    }
  }
  return { root, turn };
}

/** The body that most of an anchor's visits belong to, if two or more share one. */
function commonBody(anchor: number, timing: readonly Edge[], root: readonly number[]): number {
  const counts = new Map<number, number>();
  let [common, most] = [anchor, 1];
  for (const { from, to } of timing) {
    if (to !== anchor) continue;
    const count = (counts.get(root[from]) ?? 0) + 1;
    counts.set(root[from], count);
    if (count > most) [common, most] = [root[from], count];
  }
  return common;
}

/**
 * The edges that say the same as the links, or null if they contradict each other outright.
 *
 * SAME ORIENT is transitive, so it does not matter which pairs of a body carry it. It is moved onto
 * the pairs that timing links join anyway: a chain of AFTERs with a star of SAME ORIENTs becomes a
 * plain chain. Nodes from `firstAnchor` on stand for GROUPs, and carry their visits' angle likewise.
 */
export function mergeLinks(
  size: number,
  firstAnchor: number,
  links: readonly Edge[],
): Edge[] | null {
  const given = new Pairs();
  for (const link of links) given.add(link);
  const edges = [...given.edges.values()];
  if (edges.some(({ min, max, offsets }) => min > max || offsets.length === 0)) return null;
  const timing = edges.filter(tiesTimes);
  const orient = edges.filter(tiesAngles);

  const { root, turn } = rigidBodies(size, orient.filter(isExact));
  for (let anchor = firstAnchor; anchor < size; anchor++) {
    root[anchor] = commonBody(anchor, timing, root);
  }

  const betweenBodies = new Pairs();
  for (const edge of orient) {
    const offsets = turned(edge.offsets, turn[edge.from] - turn[edge.to]);
    const [from, to] = [root[edge.from], root[edge.to]];
    if (from !== to) betweenBodies.add(orientEdge(from, to, offsets));
    else if (!hasAngle(offsets, 0)) return null;
  }

  const merged: Edge[] = [];
  const joined = new Partition(size);
  const carried = new Set<string>();
  /** Notes that an edge carries the relation of its ends' angles, and says if none did before. */
  const carries = ({ from, to }: Edge): boolean => {
    if (root[from] === root[to]) return joined.join(from, to);
    const bodies = `${Math.min(root[from], root[to])} ${Math.max(root[from], root[to])}`;
    return carried.size < carried.add(bodies).size;
  };
  for (const edge of [...timing, ...orient.filter((edge) => !tiesTimes(edge))]) {
    if (!carries(edge) && !tiesTimes(edge)) continue;
    const { from, to } = edge;
    const ofBodies =
      root[from] === root[to] ? arc(0, 0) : betweenBodies.offsets(root[from], root[to]);
    if (ofBodies.length === 0) return null;
    merged.push(edgeOf(from, to, edge.min, edge.max, turned(ofBodies, turn[to] - turn[from])));
  }
  return merged;
}
