import type { VNode } from "preact";
import {
  type OutlineFragment,
  VisitDayDocument,
  type VisitDetailFragment,
  VisitDocument,
} from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import { Axis, Backdrop } from "../chart/axis.tsx";
import { useFrame } from "../chart/frame.ts";
import { Surface } from "../chart/surface.tsx";
import { CommandButton } from "../commands/command-button.tsx";
import type { ViewProps } from "../lib/revisions.ts";
import { hrefAt, useRoute } from "../lib/route.ts";
import { msOf, readDay } from "../lib/time.ts";
import { timesOf } from "../plan/lines.ts";
import { Waiting } from "../shell/notices.tsx";
import { OlderRules } from "../shell/older-rules.tsx";
import { Conflict } from "./conflict.tsx";
import { ConstraintBars } from "./constraint-bars.tsx";
import { DayPanel } from "./day-panel.tsx";
import { DayPicker, pickDay } from "./day-picker.tsx";
import { LinkGraph } from "./link-graph.tsx";
import { RollPlot } from "./roll-plot.tsx";
import { Scores } from "./scores.tsx";
import { Story } from "./story.tsx";
import { Actions, Summary } from "./summary.tsx";
import { UsableOrbits } from "./usable-orbits.tsx";

export function VisitView({ revision }: ViewProps): VNode {
  const { id = "" } = useRoute().params;
  const { data, error, busy } = useQuery(VisitDocument, { ...planAt(revision), id });
  if (!data) return <Waiting error={error} />;
  if (!data.plan.visit) {
    return (
      <div class="message">
        <h1>This plan has no visit “{id}”</h1>
        <a href={hrefAt("plan")}>Go to the plan</a>
      </div>
    );
  }
  return (
    <>
      <OlderRules plan={data.plan} />
      <div class="visit" aria-busy={busy}>
        <Visit plan={data.plan} visit={data.plan.visit} revision={revision} />
      </div>
    </>
  );
}

interface Props {
  readonly plan: OutlineFragment;
  readonly visit: VisitDetailFragment;
  readonly revision: number;
}

function Visit({ plan, visit, revision }: Props): VNode {
  const { id, linkSet, constraints } = visit;
  const day = readDay(useRoute().params.day);
  const home = msOf(timesOf(visit)[0]?.start ?? plan.planningDate ?? 0);
  const frame = useFrame(plan, day ? msOf(day) : home);
  const loaded = useQuery(VisitDayDocument, day ? { ...planAt(revision), id, day } : undefined);
  const charts = { visit, x: frame.x, answer: (day && loaded.data?.plan.visit) || undefined };
  return (
    <>
      <div class="charts">
        <div class="summary">
          <Summary visit={visit} />
          <Actions visit={visit} day={day} />
          {linkSet.whyUnschedulable && (
            <div class="notice bad">
              <Conflict why={linkSet.whyUnschedulable} lead="Unschedulable." />
            </div>
          )}
          {!linkSet.proven && (
            <p class="notice">
              The search budget ran out, so some days that are shown as suitable may have no
              witness.
            </p>
          )}
          {visit.violations.map(({ message }) => (
            <p key={message} class="notice">
              {message}
            </p>
          ))}
        </div>
        <Surface frame={frame} onPick={pickDay}>
          <Axis frame={frame} />
          <div class="plots">
            <Backdrop frame={frame} />
            <ConstraintBars {...charts} />
            <RollPlot {...charts} />
            <UsableOrbits visit={visit} x={frame.x} />
            <DayPicker frame={frame} day={day} home={home} />
          </div>
          <Story id={id} revision={revision} x={frame.x} />
        </Surface>
      </div>
      <div class="panel side">
        <DayPanel
          day={day}
          loaded={loaded}
          orbits={visit.usableOrbits.find((one) => one.day === day)?.orbits}
        />
        <section aria-labelledby="requirements">
          <h2 id="requirements">Requirements</h2>
          {constraints.length === 0 && <p class="quiet">It states none.</p>}
          <ul class="requirements">
            {constraints.map(({ id: constraint, text }) => (
              <li key={constraint}>
                <code>{text}</code>
                <CommandButton
                  name="removeConstraint"
                  label="Remove…"
                  subject={text}
                  values={{ constraint }}
                />
              </li>
            ))}
          </ul>
        </section>
        <section aria-labelledby="link-set">
          <h2 id="link-set">Link set</h2>
          <LinkGraph visit={visit} />
        </section>
        {visit.scores && (
          <section aria-labelledby="scores">
            <h2 id="scores">
              How good its window is <span class="quiet">1 is the best</span>
            </h2>
            <Scores after={visit.scores} />
          </section>
        )}
      </div>
    </>
  );
}
