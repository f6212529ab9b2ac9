import { scaleUtc } from "d3-scale";
import type { VNode } from "preact";
import type { MoveRowFragment, SomeMovesFragment } from "../api/generated.ts";
import { LANE_PX, Shift } from "../chart/marks.tsx";
import { DAY_MS, datesOf, fullDatesOf, msOf } from "../lib/time.ts";
import { inWords, number } from "../lib/words.ts";

const SKETCH_PX = 170;

export const MoveTags = ({ move }: { move: MoveRowFragment }): VNode => (
  <>
    <span class="tag">{inWords(move.reason)}</span>
    {move.before.length > 0 && move.reason !== "EXECUTED" && (
      <span class="tag">{move.forced ? "Forced" : "Chosen"}</span>
    )}
  </>
);

export const shiftInWords = ({
  before,
  after,
}: Pick<MoveRowFragment, "before" | "after">): string =>
  `From ${fullDatesOf(before)} to ${fullDatesOf(after)}`;

/** The old window and the new, on an axis of their own. */
function Sketch({ move }: { move: MoveRowFragment }): VNode {
  const times = [...move.before, ...move.after].flatMap(({ start, end }) => [
    msOf(start),
    msOf(end),
  ]);
  const x = scaleUtc(
    [Math.min(...times) - DAY_MS, Math.max(...times) + DAY_MS],
    [1, SKETCH_PX - 3],
  );
  return (
    <svg role="img" aria-label={shiftInWords(move)} width={SKETCH_PX} height={LANE_PX}>
      <title>{shiftInWords(move)}</title>
      <Shift x={x} before={move.before} after={move.after} />
    </svg>
  );
}

interface Props {
  readonly moves: SomeMovesFragment;
  /** Where a visit's id leads, if anywhere. */
  readonly hrefOf?: (id: string) => string;
}

export function MoveList({ moves: { nodes, totalCount }, hrefOf }: Props): VNode {
  return (
    <>
      <ul class="moves">
        {nodes.map((move) => (
          <li key={move.visit.id}>
            <div>
              <p class="buttons">
                {hrefOf ? (
                  <a href={hrefOf(move.visit.id)}>{move.visit.id}</a>
                ) : (
                  <b>{move.visit.id}</b>
                )}
                <MoveTags move={move} />
              </p>
              <p>{move.explanation}</p>
            </div>
            <div class="quiet">
              <Sketch move={move} />
              <p>{move.before.length > 0 ? `Was ${datesOf(move.before)}` : "Had no window"}</p>
            </div>
          </li>
        ))}
      </ul>
      {totalCount > nodes.length && (
        <p class="quiet">And {number(totalCount - nodes.length)} more.</p>
      )}
    </>
  );
}
