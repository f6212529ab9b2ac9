import type { VNode } from "preact";
import type { Session } from "../api/session.ts";
import { CommandButton } from "../commands/command-button.tsx";

export function EmptyPlan({ session }: { session: Session }): VNode {
  return (
    <div class="message">
      <h1>The plan is empty</h1>
      {session.viewer.role === "PLANNER" ? (
        <>
          <p>
            Drop a file anywhere on this page: a plan file, an APT file of Hubble or Webb, a text
            proposal or a table of visits. You will see what it would do before anything is
            recorded.
          </p>
          <p>
            <CommandButton name="importFile" label="Choose a file…" primary />
          </p>
        </>
      ) : (
        <p>A planner can load one by dropping a file on this page. It will appear here at once.</p>
      )}
      <p>From a terminal:</p>
      <pre>longrange import --url {location.origin} FILE</pre>
      <p>
        To look round a made-up cycle, start <code>longrange serve --demo</code>, or for Webb{" "}
        <code>longrange serve --demo jwst</code>.
      </p>
    </div>
  );
}
