// One link, applied to one visit's domain: the operation that propagation repeats (4.1, 4.4).
import { type AngleSet, intersectAngles, NO_ANGLES, offsetAngles, uniteAngles } from "../angles.ts";
import { dilate, firstReaching } from "../intervals.ts";
import { type Edge, tiesAngles } from "./graph.ts";
import { restrict, type Steps, StepWriter, sameSteps } from "./steps.ts";

/**
 * The union of the angles in a run of steps whose ends only move forward. It is a queue made of
 * two stacks, so that each step costs a constant number of unions however long the run is.
 */
class SlidingUnion {
  private readonly steps: Steps;
  /** `older[k]` is the union of the `k + 1` steps before `split`. */
  private older: AngleSet[] = [];
  private split = 0;
  /** The union of the steps from `split` up to `end`. */
  private newer = NO_ANGLES;
  private end = 0;

  constructor(steps: Steps) {
    this.steps = steps;
  }

  of(start: number, end: number): AngleSet {
    if (start >= this.split) {
      this.older = [];
      let union = NO_ANGLES;
      for (let i = end - 1; i >= start; i--) {
        union = uniteAngles(union, this.steps[i].angles);
        this.older.push(union);
      }
      this.split = this.end = end;
      this.newer = NO_ANGLES;
    }
    while (this.end < end) this.newer = uniteAngles(this.newer, this.steps[this.end++].angles);
    return uniteAngles(this.older[this.split - 1 - start], this.newer);
  }
}

/**
 * "Apply C to V" (4.1, 4.4), for time and roll together: the part of `target` that some time and
 * angle of `source` supports across the link. It is the same array if nothing is lost.
 */
export function applyLink(source: Steps, link: Edge, target: Steps): Steps {
  const { min, max, offsets } = link;
  if (!tiesAngles(link)) return restrict(target, dilate(source, min, max));
  if (source.length === 0) return [];

  const union = new SlidingUnion(source);
  const kept = new StepWriter();
  // The source steps from `head` up to `tail` can support the present time, until `heldUntil`.
  let head = 0;
  let tail = 0;
  let heldUntil = -Infinity;
  let reachable = NO_ANGLES;
  const first = firstReaching(target, source[0].start + min);
  let isNarrowed = first > 0;

  for (let i = first; i < target.length; i++) {
    const step = target[i];
    for (let time: number = step.start; time <= step.end; ) {
      if (time > heldUntil) {
        while (head < source.length && source[head].end + max < time) head++;
        if (head === source.length) return kept.finish();
        while (tail < source.length && source[tail].start + min <= time) tail++;
        heldUntil = tail < source.length ? source[tail].start + min - 1 : Infinity;
        if (head < tail) heldUntil = Math.min(heldUntil, source[head].end + max);
        reachable = head < tail ? offsetAngles(union.of(head, tail), offsets) : NO_ANGLES;
      }
      const end = Math.min(step.end, heldUntil);
      const angles = intersectAngles(step.angles, reachable);
      isNarrowed ||= angles !== step.angles;
      kept.add(step, time, end, angles);
      time = end + 1;
    }
  }
  return isNarrowed ? kept.finish() : target;
}

/** The same, except that what is left of each step has one set of angles: the union. */
export function applyLinkCoarsely(source: Steps, link: Edge, target: Steps): Steps {
  const exact = applyLink(source, link, target);
  if (exact === target) return target;
  const writer = new StepWriter();
  for (let i = 0, at = 0; i < exact.length; ) {
    const first = exact[i++];
    let { end, angles } = first;
    for (; i < exact.length && exact[i].start === end + 1; i++) {
      while (target[at].end < end) at++;
      if (target[at].end === end) break;
      end = exact[i].end;
      angles = uniteAngles(angles, exact[i].angles);
    }
    writer.add(first, first.start, end, angles);
  }
  const merged = writer.finish();
  return sameSteps(merged, target) ? target : merged;
}
