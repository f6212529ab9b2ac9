import type { VNode } from "preact";
import { LogDocument } from "../api/generated.ts";
import { useQuery } from "../api/use-query.ts";
import type { ViewProps } from "../lib/revisions.ts";
import { adjust, hrefWith, useRoute } from "../lib/route.ts";
import { clockOf, fullTime, yearDay } from "../lib/time.ts";
import { inWords, number } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";

const PAGE = 50;

/** The accepted commands, newest first. */
export function Log({ session, revision }: ViewProps): VNode {
  const { before, after } = useRoute().params;
  const page = after ? { first: PAGE, after } : { last: PAGE, before };
  const { data, error } = useQuery(LogDocument, {
    scenario: session.scenario?.name,
    revision: session.head,
    ...page,
  });
  if (!data) return <Waiting error={error} />;
  const { nodes, pageInfo } = data.changes;
  const turn = (label: string, enabled: boolean, param: string, cursor: string | null): VNode => (
    <button
      type="button"
      disabled={!enabled}
      onClick={() => adjust({ before: undefined, after: undefined, [param]: cursor ?? undefined })}
    >
      {label}
    </button>
  );
  return (
    <>
      <div class="buttons heading">
        <h2>Revisions</h2>
        <span class="joined last">
          {turn("Newer", pageInfo.hasNextPage, "after", pageInfo.endCursor)}
          {turn("Older", pageInfo.hasPreviousPage, "before", pageInfo.startCursor)}
        </span>
      </div>
      <table class="log">
        <thead>
          <tr>
            <th>Rev.</th>
            <th>Command</th>
            <th>By</th>
            <th>When</th>
            <th class="figure">Moves</th>
          </tr>
        </thead>
        <tbody>
          {nodes.toReversed().map((change) => (
            <tr key={change.revision} aria-current={change.revision === revision}>
              <td>{change.revision}</td>
              <td title={change.reason ?? undefined}>
                <a href={hrefWith({ at: `${change.revision}` })}>
                  {change.lrp ? <b>Publish LRP {change.lrp.number}</b> : inWords(change.command)}
                </a>{" "}
                <span class="quiet">{change.reason}</span>
              </td>
              <td>{change.actor}</td>
              <td class="quiet" title={fullTime(change.at)}>
                {yearDay(change.at)} {clockOf(change.at)}
              </td>
              <td class="figure">{number(change.moves.totalCount)}</td>
            </tr>
          ))}
        </tbody>
      </table>
    </>
  );
}
