import type { VNode } from "preact";
import type { ViewProps } from "../lib/revisions.ts";
import { Disturbances } from "./disturbances.tsx";
import { Log } from "./log.tsx";
import { Revision } from "./revision.tsx";
import { StabilityChart } from "./stability-chart.tsx";

export function HistoryView({ session, revision }: ViewProps): VNode {
  return (
    <div class="history">
      <h1 class="unseen">History</h1>
      <div class="overview">
        <section aria-labelledby="stability">
          <h2 id="stability">
            Stability <span class="quiet">Windows changed since the LRP before</span>
          </h2>
          <StabilityChart lastLrpRevision={session.lrps.at(-1)?.revision ?? 0} />
        </section>
        <section aria-labelledby="disturbing">
          <h2 id="disturbing">Commands that disturbed most</h2>
          <Disturbances from={0} to={session.head} />
        </section>
      </div>
      <div class="panel">
        <Log session={session} revision={revision} />
      </div>
      <div class="panel">
        <Revision revision={revision} />
      </div>
    </div>
  );
}
