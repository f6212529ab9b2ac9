import type { VNode } from "preact";
import type { VisitDayQuery } from "../api/generated.ts";
import type { Loaded } from "../api/use-query.ts";
import { Swatch } from "../chart/legend.tsx";
import { adjust, useRoute } from "../lib/route.ts";
import { clockOf, dateOf, yearDay } from "../lib/time.ts";
import { angleName } from "../lib/units.ts";
import { count, degrees } from "../lib/words.ts";
import { Failure } from "../shell/notices.tsx";
import { Conflict } from "./conflict.tsx";

export type DayAnswer = NonNullable<VisitDayQuery["plan"]["visit"]>;

function Witness({ schedule }: { schedule: NonNullable<DayAnswer["witness"]> }): VNode {
  return (
    <>
      <p>
        <b>Suitable.</b> Its witness <Swatch kind="witness" /> is a whole schedule of the link set:
      </p>
      <table aria-label="Witness">
        <thead>
          <tr>
            <th>Visit</th>
            <th>Start</th>
            <th>Day</th>
            <th class="figure">{angleName()}</th>
          </tr>
        </thead>
        <tbody>
          {schedule.map(({ visit, start, orient }) => (
            <tr key={visit.id}>
              <td>{visit.id}</td>
              <td>
                {dateOf(start)} {clockOf(start)}{" "}
              </td>
              <td>{yearDay(start).slice(5)}</td>
              <td class="figure">{orient === null ? "unknown" : degrees(orient)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}

function Answer({ answer: { witness, whyNot, whyNotPlanned } }: { answer: DayAnswer }): VNode {
  if (witness) {
    return (
      <>
        <Witness schedule={witness} />
        {whyNotPlanned && whyNotPlanned.obstacle !== "EXECUTED" && (
          <p>
            <b>Not planned.</b> {whyNotPlanned.explanation}
          </p>
        )}
      </>
    );
  }
  if (whyNot) return <Conflict why={whyNot} lead="Not suitable." />;
  return <p>No schedule was found for this day, and none was ruled out.</p>;
}

interface Props {
  readonly day?: string;
  readonly loaded: Loaded<VisitDayQuery>;
  /** The day's usable orbits, if the plan counts them. */
  readonly orbits?: number;
}

/** Whether the visit can start on one day, with the proof either way. */
export function DayPanel({ day, loaded, orbits }: Props): VNode {
  const typed = useRoute().params.day ?? "";
  const answer = day ? loaded.data?.plan.visit : undefined;
  return (
    <section aria-labelledby="day-title">
      <div class="buttons heading">
        <h2 id="day-title">Can it start on</h2>
        <input
          class="day"
          aria-label="Day"
          placeholder="yyyy-mm-dd"
          autocomplete="off"
          value={typed}
          onInput={(event) => adjust({ day: event.currentTarget.value })}
        />
        <span class="quiet">{day ? (typed === day ? yearDay(day) : day) : "or yyyy.ddd"}</span>
      </div>
      <div aria-live="polite" aria-busy={loaded.busy}>
        {!day && (
          <p class="quiet">Click a day in the chart to see its witness, or why it has none.</p>
        )}
        {answer && <Answer answer={answer} />}
        {orbits !== undefined && (
          <p>The South Atlantic Anomaly leaves it {count(orbits, "usable orbit")} on this day.</p>
        )}
        <Failure error={loaded.error} />
      </div>
    </section>
  );
}
