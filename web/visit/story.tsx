import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { type StoryMoveFragment, VisitMovesDocument } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import type { Scale } from "../chart/frame.ts";
import { LANE_PX, Shift } from "../chart/marks.tsx";
import { ChangeLink, Sender } from "../history/cause.tsx";
import { MoveTags, shiftInWords } from "../history/move-list.tsx";
import { datesOf, fullDate } from "../lib/time.ts";
import { size, sizeIn } from "../lib/units.ts";
import { count, degrees, inWords, number } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";
import { Scores } from "./scores.tsx";

const [FIRST_MOVES, MOST_MOVES] = [20, 1000];

function Evidence({
  move: { causes, via, relief, scoresBefore, scoresAfter },
}: {
  move: StoryMoveFragment;
}): VNode | null {
  if (causes.length < 2 && via.length === 0 && !relief && !scoresBefore) return null;
  return (
    <details>
      <summary>Evidence</summary>
      <ul>
        {causes.map(({ reason, text }) => (
          <li key={text}>
            <span class="tag">{inWords(reason)}</span> {text}
          </li>
        ))}
        {via.map(({ id, visitId, text }) => (
          <li key={id}>
            Through {visitId} <code>{text}</code>
          </li>
        ))}
        {relief?.weeks.map(({ firstDay, orbits, capacity }) => (
          <li key={firstDay}>
            The week of {fullDate(firstDay)} held {size(orbits)}, with room for{" "}
            {number(sizeIn(capacity))}.
          </li>
        ))}
        {relief?.capacityCutBy.map((change) => (
          <li key={change.revision}>
            <ChangeLink change={change} /> had cut the capacity.
          </li>
        ))}
        {relief?.filledBy.map(({ change, orbits }) => (
          <li key={change.revision}>
            <ChangeLink change={change} /> had put in {size(orbits)}.
          </li>
        ))}
      </ul>
      {scoresBefore && scoresAfter && <Scores before={scoresBefore} after={scoresAfter} />}
    </details>
  );
}

function Chapter({ move, x }: { move: StoryMoveFragment; x: Scale }): VNode {
  const { before, after, orientBefore, orientAfter, cause } = move;
  const at = (angle: number | null): string => (angle === null ? "" : ` at ${degrees(angle)}`);
  return (
    <li class="lane chapter">
      <div class="label stacked">
        <b>{move.reason === "EXECUTED" ? "Executed" : inWords(move.kind)}</b>
        <span>
          <span class="quiet">Was</span> {datesOf(before)}
          {at(orientBefore)}
        </span>
        <span>
          <span class="quiet">Now</span> {datesOf(after)}
          {at(orientAfter)}
        </span>
      </div>
      <div>
        <svg class="track" role="img" aria-label={shiftInWords(move)} height={LANE_PX}>
          <Shift x={x} before={before} after={after} />
        </svg>
        <div class="prose">
          <p>{move.explanation}</p>
          <p class="quiet">
            <MoveTags move={move} /> <ChangeLink change={cause} />, <Sender change={cause} />
          </p>
          <Evidence move={move} />
        </div>
      </div>
    </li>
  );
}

/** A visit's moves, oldest first, on the chart's time axis. */
export function Story({ id, revision, x }: { id: string; revision: number; x: Scale }): VNode {
  const [most, setMost] = useState(FIRST_MOVES);
  const { data, error } = useQuery(VisitMovesDocument, { ...planAt(revision), id, count: most });
  const moves = data?.plan.visit?.moves;
  if (!moves) return <Waiting error={error} />;
  const earlier = moves.totalCount - moves.nodes.length;
  return (
    <section aria-labelledby="story">
      <div class="buttons story-heading">
        <h2 id="story">
          How it got here <span class="quiet">{count(moves.totalCount, "move")}</span>
        </h2>
        {earlier > 0 && most < MOST_MOVES && (
          <button type="button" onClick={() => setMost(Math.min(most * 3, MOST_MOVES))}>
            Show earlier moves
          </button>
        )}
      </div>
      <ol>
        {moves.nodes.map((move) => (
          <Chapter key={move.cause.revision} move={move} x={x} />
        ))}
      </ol>
    </section>
  );
}
