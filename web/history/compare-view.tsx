import type { VNode } from "preact";
import { ComparisonDocument, DifferencesDocument } from "../api/generated.ts";
import { asOf } from "../api/plan-at.ts";
import { allPages, request } from "../api/request.ts";
import { useLoad } from "../api/use-query.ts";
import {
  lrpBefore,
  revisionNamed,
  titleOf,
  type ViewProps,
  workingTitle,
} from "../lib/revisions.ts";
import { adjust, useRoute } from "../lib/route.ts";
import { inWords, number } from "../lib/words.ts";
import { Failure, Waiting } from "../shell/notices.tsx";
import { PlanSelect } from "../shell/revision-picker.tsx";
import { Differences } from "./differences.tsx";
import { Figures } from "./figures.tsx";

/** The plan shown against another: by default the LRP before it, or for a scenario the live plan. */
export function CompareView({ session, revision: to }: ViewProps): VNode {
  const { params } = useRoute();
  const isAgainstLive = session.scenario !== undefined && !params.from;
  const usual = isAgainstLive ? session.planHead : (lrpBefore(session, to) ?? 0);
  const from = params.from ? revisionNamed(session, params.from) : usual;
  const { data, error, busy } = useLoad(`${isAgainstLive} ${from} ${to}`, async (signal) => {
    if (from === undefined) return undefined;
    const range = isAgainstLive
      ? { from: { revision: from }, to: asOf(to), latest: from }
      : { from: asOf(from), to: asOf(to), latest: Math.max(from, to) };
    const page = async (after: string | null) =>
      (await request(DifferencesDocument, { ...range, after }, signal)).stability.differences;
    const [{ stability }, differences] = await Promise.all([
      request(ComparisonDocument, range, signal),
      allPages(page),
    ]);
    return { stability, differences };
  });
  if (from === undefined)
    return <Failure error={`There is no revision or LRP “${params.from}”.`} />;
  const step = (label: string, sign: string, wanted: number): VNode => (
    <button
      type="button"
      aria-label={label}
      title={label}
      disabled={isAgainstLive || wanted < 0 || wanted > session.head}
      onClick={() => adjust({ from: `${wanted}` })}
    >
      {sign}
    </button>
  );
  const reasons = data?.stability.byReason.map(
    ({ reason, count }) => `${inWords(reason)} ${number(count)}`,
  );
  return (
    <div class="fill" aria-busy={busy}>
      <div class="toolbar">
        <h1>{params.at ? inWords(titleOf(session, to)) : workingTitle(session)} against</h1>
        <span class="joined">
          {step("Compare with an earlier revision", "‹", from - 1)}
          <PlanSelect
            session={session}
            label="Plan compared with"
            param="from"
            revision={isAgainstLive ? undefined : from}
          />
          {step("Compare with a later revision", "›", from + 1)}
        </span>
        {data && <Figures figures={data.stability} />}
      </div>
      {!!reasons?.length && <p class="toolbar quiet">By reason: {reasons.join(" · ")}</p>}
      {data ? <Differences {...data} /> : <Waiting error={error} />}
    </div>
  );
}
