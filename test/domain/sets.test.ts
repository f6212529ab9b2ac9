import fc from "fast-check";
import { describe, expect, it } from "vitest";
import {
  arc,
  CIRCLE,
  hasAngle,
  intersectAngles,
  NO_ANGLES,
  negateAngles,
  offsetAngles,
  rangesOf,
  uniteAngles,
} from "../../src/domain/angles.ts";
import { contains, dilate, intersect, subtract, unite } from "../../src/domain/intervals.ts";
import { applyLink } from "../../src/domain/links/apply-link.ts";
import { anglesAt, type Step } from "../../src/domain/links/steps.ts";

const RUNS = { seed: 1, numRuns: 300 };
const upTo = (first: number, last: number) =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

// Angles a few thousandths either side of 0, where every off-by-one and every wrap shows.
const NEAR_ZERO = upTo(-40, 40);
const wrapped = (angle: number) => (angle + CIRCLE) % CIRCLE;
const angleSet = fc
  .array(fc.tuple(fc.integer({ min: -12, max: 8 }), fc.nat(5)), { maxLength: 3 })
  .map((arcs) =>
    arcs.reduce((set, [from, width]) => uniteAngles(set, arc(from, from + width)), NO_ANGLES),
  );
const members = (set) => NEAR_ZERO.filter((angle) => hasAngle(set, wrapped(angle)));

describe("angle sets agree with plain lists", () => {
  it("in union, intersection, offset and negation", () => {
    fc.assert(
      fc.property(angleSet, angleSet, (a, b) => {
        const [inA, inB] = [members(a), members(b)];
        expect(members(uniteAngles(a, b))).toEqual(
          NEAR_ZERO.filter((x) => inA.includes(x) || inB.includes(x)),
        );
        expect(members(intersectAngles(a, b))).toEqual(inA.filter((x) => inB.includes(x)));
        expect(members(offsetAngles(a, b))).toEqual(
          NEAR_ZERO.filter((x) => inA.some((y) => inB.includes(x - y))),
        );
        expect(members(negateAngles(a))).toEqual(NEAR_ZERO.filter((x) => inA.includes(0 - x)));
      }),
      RUNS,
    );
  });

  it("print a range through 0 as one, and the whole circle as 0 to 360", () => {
    expect(rangesOf(arc(350_000, 10_000))).toEqual([{ from: 350_000, to: 10_000 }]);
    expect(rangesOf(uniteAngles(arc(0, 200_000), arc(190_000, 5000)))).toEqual([
      { from: 0, to: 360_000 },
    ]);
  });
});

const TIMES = upTo(-10, 60);
const intervals = fc
  .array(fc.tuple(fc.nat(30), fc.nat(6)), { maxLength: 5 })
  .map((pieces) => unite(pieces.map(([start, length]) => ({ start, end: start + length }))));
const times = (set) => TIMES.filter((time) => contains(set, time));

it("intervals agree with plain lists", () => {
  fc.assert(
    fc.property(
      intervals,
      intervals,
      fc.integer({ min: -5, max: 5 }),
      fc.nat(5),
      (a, b, min, slack) => {
        expect(times(intersect(a, b))).toEqual(times(a).filter((t) => contains(b, t)));
        expect(times(subtract(a, b))).toEqual(times(a).filter((t) => !contains(b, t)));
        expect(times(dilate(a, min, min + slack))).toEqual(
          TIMES.filter((t) => upTo(min, min + slack).some((d) => contains(a, t - d))),
        );
      },
    ),
    RUNS,
  );
});

it("the sliding union of a link agrees with trying every pair of times", () => {
  const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(3), angleSet), { maxLength: 8 }).map((rows) => {
    let end = -1;
    return rows.flatMap(([gap, length, angles]): Step[] => {
      const start = end + 1 + gap;
      end = start + length;
      return angles.length > 0 ? [{ start, end, angles }] : [];
    });
  });
  fc.assert(
    fc.property(
      steps,
      steps,
      fc.integer({ min: -8, max: 8 }),
      fc.nat(12),
      angleSet,
      (source, target, min, slack, offsets) => {
        const kept = applyLink(source, { from: 0, to: 1, min, max: min + slack, offsets }, target);
        for (const time of TIMES) {
          const reached = upTo(min, min + slack).reduce(
            (all, delay) => uniteAngles(all, offsetAngles(anglesAt(source, time - delay), offsets)),
            NO_ANGLES,
          );
          expect(anglesAt(kept, time)).toEqual(intersectAngles(anglesAt(target, time), reached));
        }
      },
    ),
    RUNS,
  );
});
