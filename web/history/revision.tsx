import type { VNode } from "preact";
import { RevisionDocument } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { useQuery } from "../api/use-query.ts";
import { href, hrefAt } from "../lib/route.ts";
import { count, inWords } from "../lib/words.ts";
import { Waiting } from "../shell/notices.tsx";
import { Sender } from "./cause.tsx";
import { MoveList } from "./move-list.tsx";
import { Warnings } from "./warnings.tsx";

/** One command, and what it moved. */
export function Revision({ revision }: { revision: number }): VNode {
  const { data, error, busy } = useQuery(RevisionDocument, planAt(revision));
  if (!data) return <Waiting error={error} />;
  const change = data.plan.lastChange;
  if (!change) return <p class="quiet">Revision 0 is the empty plan.</p>;
  const { totalCount } = change.moves;
  return (
    <section aria-label="The revision shown" aria-busy={busy}>
      <div class="buttons heading">
        <h2>
          Revision {change.revision}: {inWords(change.command)}
        </h2>
        {totalCount > 0 && (
          <a
            class="last"
            href={href("compare", { from: `${change.revision - 1}`, at: `${change.revision}` })}
          >
            See its {count(totalCount, "move")} on the timeline
          </a>
        )}
      </div>
      <p class="quiet">
        Sent <Sender change={change} />
      </p>
      {change.sources.map(({ name, sha256 }) => (
        <p key={sha256} class="quiet digest">
          From {name}, SHA-256 <code>{sha256}</code>
        </p>
      ))}
      {change.lrp && (
        <p class="quiet digest">
          The history up to LRP {change.lrp.number} has the checksum{" "}
          <code>{change.lrp.checksum}</code>
        </p>
      )}
      {change.appliedScenario && (
        <details>
          <summary>
            The scenario “{change.appliedScenario}”:{" "}
            {count(change.scenarioCommands.length, "command")}
          </summary>
          {change.scenarioCommands.map(({ number, command, actor, reason }) => (
            <p key={number}>
              {number}. {inWords(command)}, by {actor} {reason && <q>{reason}</q>}
            </p>
          ))}
        </details>
      )}
      <Warnings warnings={change.warnings} />
      {totalCount === 0 && <p>It moved no window.</p>}
      <MoveList moves={change.moves} hrefOf={(id) => hrefAt("visit", { id })} />
    </section>
  );
}
