// The time axis that a view's charts share, and what zooms and pans it.
import { type ScaleTime, scaleUtc } from "d3-scale";
import { useMemo } from "preact/hooks";
import type { OutlineFragment } from "../api/generated.ts";
import { useKeys } from "../lib/keys.ts";
import { adjust, useRoute } from "../lib/route.ts";
import { DAY_MS, msOf } from "../lib/time.ts";
import { type Measured, useSize } from "../lib/use-size.ts";

export type Scale = ScaleTime<number, number>;

export interface Frame {
  readonly x: Scale;
  readonly width: number;
  readonly start: number;
  readonly end: number;
  readonly horizon: readonly [start: number, end: number];
  readonly planningDate: string | null;
  /** The axis, whose box turns the pointer's place into a time. */
  readonly ruler: Measured;
  show(start: number, end: number): void;
  /** Multiplies the time shown by `factor`, and keeps `about` in its place. */
  zoom(factor: number, about?: number): void;
  pan(ms: number): void;
}

const SHORTEST_MS = DAY_MS / 4;

const inUrl = (ms: number): string => `${new Date(ms).toISOString().slice(0, 16)}Z`;

/** `focus` is the time that zooming by key or button closes in on, while it is in view. */
export function useFrame({ settings, planningDate }: OutlineFragment, focus?: number): Frame {
  const { params } = useRoute();
  const ruler = useSize();
  const first = msOf(settings?.horizon.firstDay ?? 0);
  const last = msOf(settings?.horizon.lastDay ?? 0) + DAY_MS;

  function within(from: number, to: number): [number, number] {
    if (!(to > from)) return [first, last];
    const length = Math.min(Math.max(to - from, SHORTEST_MS), last - first);
    const begin = Math.min(Math.max(from, first), last - length);
    return [begin, begin + length];
  }
  const [start, end] = within(msOf(params.start ?? first), msOf(params.end ?? last));

  function show(from: number, to: number): void {
    const [begin, finish] = within(from, to);
    const whole = finish - begin >= last - first;
    adjust({ start: whole ? undefined : inUrl(begin), end: whole ? undefined : inUrl(finish) });
  }
  const middle = focus !== undefined && focus >= start && focus <= end ? focus : (start + end) / 2;
  function zoom(factor: number, about = middle): void {
    const bounded = Math.max(factor, SHORTEST_MS / (end - start));
    show(about - (about - start) * bounded, about + (end - about) * bounded);
  }
  const pan = (ms: number): void => show(start + ms, end + ms);

  useKeys({
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    "0": () => show(first, last),
    ",": () => pan((start - end) / 4),
    ".": () => pan((end - start) / 4),
  });
  const { width } = ruler;
  const x = useMemo(() => scaleUtc([start, end], [0, width]), [start, end, width]);
  return { x, width, start, end, horizon: [first, last], planningDate, ruler, show, zoom, pan };
}
