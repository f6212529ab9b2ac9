import type { VNode } from "preact";
import { DisturbancesDocument } from "../api/generated.ts";
import { asOf } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import { number } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";
import { ChangeLink } from "./cause.tsx";

/** The commands between two revisions that disturbed most windows. */
export function Disturbances({ from, to }: { from: number; to: number }): VNode {
  const { data, error } = useQuery(DisturbancesDocument, {
    from: asOf(from),
    to: asOf(to),
    latest: to,
  });
  if (!data) return <Waiting error={error} />;
  const { mostDisturbing } = data.stability;
  if (mostDisturbing.length === 0) return <p class="quiet">No command has disturbed a window.</p>;
  return (
    <table class="ranking">
      <thead>
        <tr>
          <th>Command</th>
          <th class="figure">Windows</th>
          <th class="figure">Days shifted</th>
        </tr>
      </thead>
      <tbody>
        {mostDisturbing.map(({ change, moves, totalShiftDays }) => (
          <tr key={change.revision}>
            <td title={change.reason ?? undefined}>
              <ChangeLink change={change} /> <span class="quiet">{change.reason}</span>
            </td>
            <td class="figure">{number(moves)}</td>
            <td class="figure">{number(Math.round(totalShiftDays))}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
