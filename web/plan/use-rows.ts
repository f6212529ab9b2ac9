// Which lines of a long list are in sight, and which one the keyboard is on.
import { useLayoutEffect, useMemo, useState } from "preact/hooks";
import { LANE_PX } from "../chart/marks.tsx";
import type { Keys } from "../lib/keys.ts";
import { type Measured, useSize } from "../lib/use-size.ts";

/** Lines drawn beyond each edge, so that a scroll shows no blank before the next frame. */
const SPARE = 8;

/** Where each list was left, for the Back button. */
const left = new Map<string, { top: number; active?: string }>();

export interface Rows {
  readonly box: Measured;
  readonly first: number;
  readonly end: number;
  readonly active: number;
  readonly keys: Keys;
  activate(key: string): void;
  onScroll(): void;
}

/** A list with another `name` starts at its top. */
export function useRows(name: string, lines: readonly { readonly key: string }[]): Rows {
  const box = useSize();
  const { element, height } = box;
  const [topLine, setTopLine] = useState(0);
  const [activeKey, setActiveKey] = useState(left.get(name)?.active);
  const found = useMemo(
    () => lines.findIndex((line) => line.key === activeKey),
    [lines, activeKey],
  );
  const active = Math.max(found, 0);
  const page = Math.floor(height / LANE_PX);

  function onScroll(): void {
    const top = element?.scrollTop ?? 0;
    left.set(name, { ...left.get(name), top });
    setTopLine(Math.floor(top / LANE_PX));
  }
  useLayoutEffect(() => element?.scrollTo({ top: left.get(name)?.top ?? 0 }), [element, name]);

  // The link that led back here is gone, and took the focus with it.
  useLayoutEffect(() => {
    if (activeKey && document.activeElement === document.body) element?.focus();
  }, [element]);

  function activate(key: string): void {
    left.set(name, { top: element?.scrollTop ?? 0, active: key });
    setActiveKey(key);
  }
  function moveTo(wanted: number): void {
    const index = Math.min(Math.max(wanted, 0), lines.length - 1);
    if (!element || index < 0) return;
    const top = index * LANE_PX;
    element.scrollTop = Math.min(Math.max(element.scrollTop, top + LANE_PX - height), top);
    activate(lines[index].key);
    onScroll();
  }
  // After a scroll by wheel, the keys go on from what is in sight.
  const from = active < topLine || active > topLine + page + 1 ? topLine : active;
  const keys = {
    ArrowDown: () => moveTo(from + 1),
    ArrowUp: () => moveTo(from - 1),
    PageDown: () => moveTo(from + page),
    PageUp: () => moveTo(from - page),
    Home: () => moveTo(0),
    End: () => moveTo(lines.length),
  };
  const first = Math.max(0, Math.min(topLine, lines.length - page) - SPARE);
  const end = Math.min(lines.length, first + page + 2 * SPARE);
  return { box, first, end, active, keys, activate, onScroll };
}
