import { type AngleRange, arc, CIRCLE, DEGREE, widthOf, wrap } from "../angles.ts";
import { DAY, type Seconds } from "../time.ts";
import { unitOf } from "../words.ts";
import type { Bound } from "./kind.ts";

/** A date or duration that can move by up to `room`, in the unit that it is written in. */
export function timeBound<R>(value: number, room: number, moved: (by: Seconds) => R): Bound<R> {
  const step = unitOf(value).size;
  return { step, mostSteps: Math.floor(room / step), stepSize: step / DAY, moved };
}

/** Both ends of a range of angles, which are written from `least` up to a turn more. */
export function angleBounds<R extends AngleRange>(range: R, least: number): Bound<R>[] {
  const room = CIRCLE - 1 - widthOf(arc(range.from, range.to));
  const written = (angle: number): number => wrap(angle - least) + least;
  const bound = (value: number, moved: (by: number) => R): Bound<R> => {
    const step = [DEGREE, 100, 10].find((size) => value % size === 0) ?? 1;
    return { step, mostSteps: Math.floor((room - 1) / step), stepSize: step / DEGREE, moved };
  };
  return [
    bound(range.from, (by) => ({ ...range, from: written(range.from - by) })),
    bound(range.to, (by) => ({ ...range, to: written(range.to + by) })),
  ];
}
