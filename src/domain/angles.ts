/** An ORIENT or a V3PA, or a difference of two, in 1/1000 degree. */
export type Millidegrees = number & { readonly unit?: "millidegrees" };

export const DEGREE: Millidegrees = 1000;
export const CIRCLE: Millidegrees = 360 * DEGREE;

/** Runs upward from `from` to `to`, maybe through 0. The whole circle is 0 to 360°. */
export interface AngleRange {
  readonly from: Millidegrees;
  readonly to: Millidegrees;
}

/**
 * A set of angles, as the ends of its pieces: `[low, high, low, high, ...]`, both ends included,
 * in order, not touching, from 0 to `CIRCLE - 1`. A range through 0 is two pieces. The form is
 * flat because propagation makes millions of these; operations return an operand where they can.
 */
export type AngleSet = readonly Millidegrees[];

export const NO_ANGLES: AngleSet = [];
export const ALL_ANGLES: AngleSet = [0, CIRCLE - 1];

export const fromDegrees = (degrees: number): Millidegrees => Math.round(degrees * DEGREE) + 0;
export const toDegrees = (angle: Millidegrees): number => angle / DEGREE;
export const degreesOrNull = (angle: Millidegrees | null | undefined): number | null =>
  angle == null ? null : toDegrees(angle);

/** The same direction, from 0 up to 360°. */
export const wrap = (angle: Millidegrees): Millidegrees =>
  angle > 0 && angle < CIRCLE ? angle : angle - Math.floor(angle / CIRCLE) * CIRCLE + 0;

/** The shorter way round between two angles, from 0 to 180°. */
export function separation(a: Millidegrees, b: Millidegrees): Millidegrees {
  const difference = wrap(a - b);
  return Math.min(difference, CIRCLE - difference);
}

/** The angles from `from` upward to `to`. Ends a full turn apart give the whole circle. */
export function arc(from: Millidegrees, to: Millidegrees): AngleSet {
  if (to - from >= CIRCLE - 1) return ALL_ANGLES;
  // One end that the engine held as a float would turn every set that is made from it into floats.
  const low = wrap(from) | 0;
  const high = wrap(to) | 0;
  if (low <= high) return [low, high];
  return high + 1 === low ? ALL_ANGLES : [0, high, low, CIRCLE - 1];
}

export const isAllAngles = (set: AngleSet): boolean => set[0] === 0 && set[1] === CIRCLE - 1;

export function sameAngles(a: AngleSet, b: AngleSet): boolean {
  if (a === b) return true;
  if (a.length !== b.length) return false;
  for (let i = 0; i < a.length; i++) if (a[i] !== b[i]) return false;
  return true;
}

export function hasAngle(set: AngleSet, angle: Millidegrees): boolean {
  for (let i = 0; i < set.length; i += 2) if (angle <= set[i + 1]) return angle >= set[i];
  return false;
}

/** Whether every angle of `inner` is in `outer`. */
function covers(outer: AngleSet, inner: AngleSet): boolean {
  for (let i = 0, j = 0; j < inner.length; j += 2) {
    while (i < outer.length && outer[i + 1] < inner[j + 1]) i += 2;
    if (i === outer.length || outer[i] > inner[j]) return false;
  }
  return true;
}

/** Returns `a` itself when `b` takes nothing from it. */
export function intersectAngles(a: AngleSet, b: AngleSet): AngleSet {
  if (a.length === 2 && b.length === 2) {
    const low = Math.max(a[0], b[0]);
    const high = Math.min(a[1], b[1]);
    if (low === a[0] && high === a[1]) return a;
    if (low === b[0] && high === b[1]) return b;
    return low <= high ? [low, high] : NO_ANGLES;
  }
  if (covers(b, a)) return a;
  if (covers(a, b)) return b;
  const shared: Millidegrees[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length; ) {
    const low = Math.max(a[i], b[j]);
    const high = Math.min(a[i + 1], b[j + 1]);
    if (low <= high) shared.push(low, high);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  // A pushed-to array keeps room to grow, which a stored set has no use for.
  return shared.slice();
}

export function subtractAngles(a: AngleSet, b: AngleSet): AngleSet {
  const ends = [0, ...b.map((end, i) => (i % 2 === 0 ? end - 1 : end + 1)), CIRCLE - 1];
  const gaps = ends.filter((_, i) => ends[i - (i % 2)] <= ends[i - (i % 2) + 1]);
  return intersectAngles(a, gaps);
}

export function uniteAngles(a: AngleSet, b: AngleSet): AngleSet {
  if (covers(a, b)) return a;
  if (covers(b, a)) return b;
  if (a.length === 2 && b.length === 2 && a[0] <= b[1] + 1 && b[0] <= a[1] + 1) {
    return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
  }
  const united: Millidegrees[] = [];
  for (let i = 0, j = 0; i < a.length || j < b.length; ) {
    const takeA = j === b.length || (i < a.length && a[i] <= b[j]);
    const low = takeA ? a[i++] : b[j++];
    const high = takeA ? a[i++] : b[j++];
    const last = united.length - 1;
    if (last < 0 || low > united[last] + 1) united.push(low, high);
    else if (high > united[last]) united[last] = high;
  }
  return united;
}

/** Every sum of an angle of `set` and one of `offsets`: the paper's orient-from operator (4.3). */
export function offsetAngles(set: AngleSet, offsets: AngleSet): AngleSet {
  if (offsets.length === 2 && offsets[1] === 0) return set;
  if (set.length === 2 && offsets.length === 2)
    return arc(set[0] + offsets[0], set[1] + offsets[1]);
  let sums = NO_ANGLES;
  for (let j = firstArc(offsets); j < offsets.length; j += 2) {
    for (let i = firstArc(set); i < set.length; i += 2) {
      sums = uniteAngles(sums, arc(set[i] + offsets[j], arcEnd(set, i) + arcEnd(offsets, j)));
    }
  }
  return sums;
}

/** The offsets of a link, seen from its other end. */
export const negateAngles = (set: AngleSet): AngleSet =>
  arcsOf(set).reduce((all, { from, to }) => uniteAngles(all, arc(-to, -from)), NO_ANGLES);

// Where a set passes through 0, its first piece is the tail of its last.
const firstArc = (set: AngleSet): number =>
  set.length > 2 && set[0] === 0 && set[set.length - 1] === CIRCLE - 1 ? 2 : 0;
const arcEnd = (set: AngleSet, i: number): Millidegrees =>
  i === set.length - 2 && firstArc(set) === 2 ? set[1] + CIRCLE : set[i + 1];

/** The unbroken arcs of a set. One that passes through 0 has its `to` past 360°. */
export function arcsOf(set: AngleSet): AngleRange[] {
  const arcs: AngleRange[] = [];
  for (let i = firstArc(set); i < set.length; i += 2) {
    arcs.push({ from: set[i], to: arcEnd(set, i) });
  }
  return arcs;
}

/** A set as users write it. */
export const rangesOf = (set: AngleSet): AngleRange[] =>
  isAllAngles(set)
    ? [{ from: 0, to: CIRCLE }]
    : arcsOf(set).map(({ from, to }) => ({ from, to: wrap(to) }));

export function widthOf(set: AngleSet): Millidegrees {
  let width = 0;
  for (let i = 0; i < set.length; i += 2) width += set[i + 1] - set[i];
  return width;
}

/** The middle of the widest arc of a set that is not empty. */
export function middleAngle(set: AngleSet): Millidegrees {
  let widest = firstArc(set);
  for (let i = widest + 2; i < set.length; i += 2) {
    if (arcEnd(set, i) - set[i] > arcEnd(set, widest) - set[widest]) widest = i;
  }
  return wrap((set[widest] + arcEnd(set, widest)) >> 1);
}

/** The angle of a set, which must not be empty, that is nearest to a wanted one. */
export function nearestAngle(set: AngleSet, wanted: Millidegrees): Millidegrees {
  if (hasAngle(set, wanted)) return wanted;
  return set.reduce((best, end) =>
    separation(end, wanted) < separation(best, wanted) ? end : best,
  );
}
