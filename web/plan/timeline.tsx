// biome-ignore-all lint/a11y/useSemanticElements: a table's rows cannot be placed one by one.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus, and names its active row.
// biome-ignore-all lint/a11y/useKeyWithClickEvents: the grid takes the keys for its rows.
import type { ComponentChildren, VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import type { VisitRowFragment } from "../api/generated.ts";
import { Axis, Backdrop } from "../chart/axis.tsx";
import type { Frame } from "../chart/frame.ts";
import { LANE_PX } from "../chart/marks.tsx";
import { Surface } from "../chart/surface.tsx";
import { handleKey } from "../lib/keys.ts";
import { go, hrefAt, useRoute } from "../lib/route.ts";
import { size } from "../lib/units.ts";
import { targetName } from "../lib/words.ts";
import { GroupCells, summaryOf, VisitCells } from "./cells.tsx";
import { type Line, linesOf } from "./lines.ts";
import { useRows } from "./use-rows.ts";

export interface Drawing<Visit> {
  marks(visit: Visit): ComponentChildren;
  /** What the marks say, for the status line and for screen readers. */
  words(visit: Visit): string;
  note(visit: Visit): ComponentChildren;
}

interface Props<Visit> {
  readonly label: string;
  readonly frame: Frame;
  readonly visits: readonly Visit[];
  /** A hook, called with the visits in sight, so that it can fetch what only they need. */
  readonly useDrawing: (inSight: readonly Visit[]) => Drawing<Visit>;
  readonly load: ComponentChildren;
  readonly legend: ComponentChildren;
  /** What to say when there are no visits. */
  readonly otherwise: string;
}

/** Visits by proposal on a time axis. Only the lines in sight are in the document. */
export function Timeline<Visit extends VisitRowFragment>(props: Props<Visit>): VNode {
  const { label, frame, visits, useDrawing } = props;
  const { view, params } = useRoute();
  const folded = !!params.fold;
  const [flipped, setFlipped] = useState({ folded, ids: [] as readonly string[] });
  const [hovered, setHovered] = useState<string>();
  const exceptions = flipped.folded === folded ? flipped.ids : [];
  const lines = useMemo(
    () => linesOf(visits, (id) => folded === exceptions.includes(id)),
    [visits, folded, flipped],
  );
  const rows = useRows([view, params.q, params.status, params.kind, params.fold].join(), lines);
  const inSight = lines.slice(rows.first, rows.end);
  const drawing = useDrawing(inSight.flatMap((line) => line.visit ?? []));

  function choose({ key, group: { id }, visit }: Line<Visit>): void {
    rows.activate(key);
    const others = exceptions.filter((other) => other !== id);
    if (visit) go(hrefAt("visit", { id: visit.id }));
    else setFlipped({ folded, ids: exceptions.includes(id) ? others : [...others, id] });
  }
  const active: Line<Visit> | undefined = lines[rows.active];
  const keys = {
    ...rows.keys,
    Enter: () => active && choose(active),
    ArrowLeft: () => frame.pan((frame.start - frame.end) / 8),
    ArrowRight: () => frame.pan((frame.end - frame.start) / 8),
  };
  function describe({ group, visit }: Line<Visit>): string {
    if (!visit) return [group.id, group.title, summaryOf(group)].filter(Boolean).join(" · ");
    const parts = [visit.id, targetName(visit.target), size(visit.orbits)];
    return [...parts, drawing.words(visit)].join(" · ");
  }
  const described = inSight.find((line) => line.key === hovered) ?? active;

  const row = (line: Line<Visit>, i: number): VNode => (
    <div
      key={line.key}
      id={`line-${rows.first + i}`}
      role="row"
      class={`lane ${line.visit ? "visit-line" : "group-line"}`}
      aria-rowindex={rows.first + i + 1}
      aria-level={line.visit ? 2 : 1}
      aria-expanded={line.visit ? undefined : line.group.open}
      aria-selected={line === active}
      style={{ top: `${(rows.first + i) * LANE_PX}px` }}
      onPointerMove={() => setHovered(line.key)}
      onClick={(event) =>
        (event.target as Element).closest("a") ? rows.activate(line.key) : choose(line)
      }
    >
      {line.visit ? (
        <VisitCells
          visit={line.visit}
          words={drawing.words(line.visit)}
          note={drawing.note(line.visit)}
        >
          {drawing.marks(line.visit)}
        </VisitCells>
      ) : (
        <GroupCells group={line.group} x={frame.x} />
      )}
    </div>
  );

  return (
    <div class="timeline">
      <Surface frame={frame}>
        <Backdrop frame={frame} />
        <div class="timeline-head">
          <Axis frame={frame} />
          {props.load}
        </div>
        {lines.length === 0 && <p class="nothing">{props.otherwise}</p>}
        <div
          ref={rows.box.ref}
          class="timeline-body"
          role="treegrid"
          hidden={lines.length === 0}
          tabIndex={0}
          aria-label={label}
          aria-rowcount={lines.length}
          aria-activedescendant={
            active && inSight.includes(active) ? `line-${rows.active}` : undefined
          }
          onScroll={rows.onScroll}
          onPointerLeave={() => setHovered(undefined)}
          onKeyDown={(event) => {
            setHovered(undefined);
            handleKey(keys, event);
          }}
        >
          <div role="rowgroup" style={{ height: `${lines.length * LANE_PX}px` }}>
            {inSight.map(row)}
          </div>
        </div>
      </Surface>
      <div class="status-line">
        <span class="clipped">{described && describe(described)}</span>
        {props.legend}
      </div>
    </div>
  );
}
