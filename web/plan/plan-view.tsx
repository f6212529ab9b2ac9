import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import { PlanLoadDocument, type PlanLoadQuery, type VisitRowFragment } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import { useFrame } from "../chart/frame.ts";
import { Legend, STATUS_MARKS, Status } from "../chart/legend.tsx";
import { LoadChart } from "../chart/load-chart.tsx";
import { VisitMarks } from "../chart/marks.tsx";
import { PoolChart } from "../chart/pool-chart.tsx";
import type { ViewProps } from "../lib/revisions.ts";
import { useRoute } from "../lib/route.ts";
import { fullDate } from "../lib/time.ts";
import { count, number } from "../lib/words.ts";
import { Failure, Waiting } from "../shell/notices.tsx";
import { OlderRules } from "../shell/older-rules.tsx";
import { standingOf } from "./cells.tsx";
import { EmptyPlan } from "./empty-plan.tsx";
import { Chips, chosenIn, Search, Toggle, tally } from "./filters.tsx";
import { overlaps, searchFor, timesOf } from "./lines.ts";
import { QualityBar } from "./quality.tsx";
import { suitabilityOf, useSuitability } from "./suitability.ts";
import { type Drawing, Timeline } from "./timeline.tsx";
import { useVisits } from "./visits.ts";

export function PlanView({ session, revision }: ViewProps): VNode {
  const { data, error } = useQuery(PlanLoadDocument, planAt(revision));
  const visits = useVisits(session.epoch, revision);
  if (!data) return <Waiting error={error} />;
  const empty = !data.plan.settings || (!visits.busy && visits.total === 0);
  return empty ? (
    <EmptyPlan session={session} />
  ) : (
    <Plan plan={data.plan} revision={revision} visits={visits} />
  );
}

interface Props {
  readonly plan: PlanLoadQuery["plan"];
  readonly revision: number;
  readonly visits: ReturnType<typeof useVisits>;
}

function Plan({ plan, revision, visits }: Props): VNode {
  const { q, status, inview } = useRoute().params;
  const frame = useFrame(plan);
  const { rows, total, busy } = visits;
  const [start, end] = inview ? [frame.start, frame.end] : [];
  const found = useMemo(() => {
    const matching = rows.filter(searchFor(q));
    if (start === undefined || end === undefined) return matching;
    return matching.filter((visit) => overlaps(timesOf(visit), start, end));
  }, [rows, q, start, end]);
  const counts = useMemo(() => tally(found, (visit) => visit.status), [found]);
  const shown = useMemo(() => {
    const chosen = chosenIn(status);
    return found.filter((visit) => chosen(visit.status));
  }, [found, status]);

  function useDrawing(inSight: readonly VisitRowFragment[]): Drawing<VisitRowFragment> {
    const error = useSuitability(inSight, visits.revision);
    return {
      marks: (visit) => (
        <VisitMarks x={frame.x} visit={visit} suitability={suitabilityOf(visit.id)} />
      ),
      words: (visit) => standingOf(visit) + (error ? ` · No suitability: ${error}` : ""),
      note: (visit) => (timesOf(visit).length > 0 ? undefined : <Status status={visit.status} />),
    };
  }

  const today = plan.planningDate
    ? { today: `Planning date ${fullDate(plan.planningDate)}` }
    : undefined;
  return (
    <div class="fill" aria-busy={busy}>
      <h1 class="unseen">The plan</h1>
      <OlderRules plan={plan} />
      <QualityBar quality={plan.quality} revision={revision} />
      <div class="toolbar">
        <Search />
        <Chips param="status" marks={STATUS_MARKS} counts={counts} />
        <Toggle param="inview" label="Only these dates" />
        <Toggle param="fold" label="Fold proposals" />
        <output class="quiet last">
          {rows.length < total && "Reading… "}
          {shown.length < total && `${number(shown.length)} of `}
          {count(total, "visit")}
        </output>
      </div>
      <Failure error={visits.error} />
      <Timeline
        label="Plan windows by proposal"
        frame={frame}
        visits={shown}
        useDrawing={useDrawing}
        load={
          <>
            <LoadChart frame={frame} weeks={plan.load} />
            <PoolChart frame={frame} weeks={plan.load} />
          </>
        }
        legend={<Legend items={{ window: "Plan window", suitable: "Suitability", ...today }} />}
        otherwise={busy ? "Reading the visits…" : "No visit matches the search and the filters."}
      />
    </div>
  );
}
