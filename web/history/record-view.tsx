import type { VNode } from "preact";
import { type FlownFragment, type MissedFragment, TrackRecordDocument } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import type { ViewProps } from "../lib/revisions.ts";
import { hrefAt } from "../lib/route.ts";
import { dateOf, datesOf } from "../lib/time.ts";
import { number, percent } from "../lib/words.ts";
import { Facts } from "../shell/facts.tsx";
import { Waiting } from "../shell/notices.tsx";

const share = (some: number, { visitsFlown }: FlownFragment): string =>
  `${number(some)} (${percent(some / visitsFlown)})`;

type Group = FlownFragment & {
  readonly name: string;
};

const Groups = ({ title, groups }: { title: string; groups: readonly Group[] }): VNode => (
  <table class="ranking" aria-label={`By ${title.toLowerCase()}`}>
    <thead>
      <tr>
        <th>{title}</th>
        <th class="figure">Flown</th>
        <th class="figure">In first window</th>
        <th class="figure">In last window</th>
      </tr>
    </thead>
    <tbody>
      {groups.map((group) => (
        <tr key={group.name}>
          <td>{group.name}</td>
          <td class="figure">{number(group.visitsFlown)}</td>
          <td class="figure">{share(group.flownInFirstWindow, group)}</td>
          <td class="figure">{share(group.flownInLastWindow, group)}</td>
        </tr>
      ))}
    </tbody>
  </table>
);

const Miss = ({
  miss: { visit, start, first, inLastWindow, moves },
}: {
  miss: MissedFragment;
}): VNode => (
  <li>
    <div>
      <p>
        <a href={hrefAt("visit", { id: visit.id })}>{visit.id}</a> flew on {dateOf(start)}. LRP{" "}
        {first.lrp} first gave it {datesOf(first.planWindows)}.{" "}
        {!inLastWindow && <span class="tag">Outside its last window</span>}
      </p>
      {moves.nodes.map(({ explanation }) => (
        <p key={explanation} class="quiet">
          {explanation}
        </p>
      ))}
    </div>
  </li>
);

/** Whether visits flew when the LRPs said that they would. */
export function RecordView({ revision }: ViewProps): VNode {
  const { data, error, busy } = useQuery(TrackRecordDocument, planAt(revision));
  if (!data) return <Waiting error={error} />;
  const { trackRecord: record } = data.plan;
  if (record.visitsFlown === 0) {
    return (
      <div class="message">
        <h1>There is no track record yet</h1>
        <p>It begins when a visit flies that had a window in an LRP.</p>
      </div>
    );
  }
  const { byMonth, byProposal, misses } = record;
  const figures = {
    Flown: number(record.visitsFlown),
    "In their first published window": share(record.flownInFirstWindow, record),
    "In their last": share(record.flownInLastWindow, record),
  };
  return (
    <div class="history" aria-busy={busy}>
      <div class="toolbar whole-row">
        <h1>Track record</h1>
        <Facts items={figures} />
      </div>
      <div class="panel">
        <Groups title="Month" groups={byMonth} />
        <Groups title="Proposal" groups={byProposal.nodes} />
      </div>
      <div class="panel">
        <h2>
          Misses{" "}
          <span class="quiet">
            {misses.totalCount > misses.nodes.length && `The latest ${misses.nodes.length} of `}
            {number(misses.totalCount)}
          </span>
        </h2>
        <ul class="moves">
          {misses.nodes.toReversed().map((miss) => (
            <Miss key={miss.visit.id} miss={miss} />
          ))}
        </ul>
      </div>
    </div>
  );
}
