import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { tokenNeeded } from "../api/request.ts";
import { session as sessionStore } from "../api/session.ts";
import { Patterns } from "../chart/legend.tsx";
import { Commands } from "../commands/commands.tsx";
import { CompareView } from "../history/compare-view.tsx";
import { HistoryView } from "../history/history-view.tsx";
import { RecordView } from "../history/record-view.tsx";
import { revisionNamed, titleOf, type ViewProps, workingTitle } from "../lib/revisions.ts";
import { href, hrefWith, useRoute } from "../lib/route.ts";
import { useStore } from "../lib/store.ts";
import { inWords } from "../lib/words.ts";
import { PlanView } from "../plan/plan-view.tsx";
import { ScenarioBanner } from "../scenarios/scenario-banner.tsx";
import { hrefIn } from "../scenarios/scenario-picker.tsx";
import { VisitView } from "../visit/visit-view.tsx";
import { Header } from "./header.tsx";
import { LostConnection, Waiting } from "./notices.tsx";
import { TokenPrompt } from "./token-prompt.tsx";

const VIEWS = new Map<string, (props: ViewProps) => VNode>([
  ["plan", PlanView],
  ["visit", VisitView],
  ["history", HistoryView],
  ["compare", CompareView],
  ["record", RecordView],
]);

export function App(): VNode {
  const session = useStore(sessionStore);
  const locked = useStore(tokenNeeded);
  const [signingIn, setSigningIn] = useState(false);
  const { view, params } = useRoute();
  useEffect(() => {
    document.title = [params.id ?? inWords(view), params.scenario, "Longrange"]
      .filter(Boolean)
      .join(" · ");
  }, [view, params.id, params.scenario]);

  if (locked || signingIn)
    return (
      <main>
        <TokenPrompt onCancel={locked ? undefined : () => setSigningIn(false)} />
      </main>
    );
  if (!session)
    return (
      <main>
        <LostConnection />
        <Waiting />
      </main>
    );
  if (params.scenario && !session.scenario)
    return (
      <main class="message">
        <h1>There is no scenario “{params.scenario}”</h1>
        <a href={hrefIn(undefined)}>Go to the live plan</a>
      </main>
    );
  const revision = revisionNamed(session, params.at);
  const View = VIEWS.get(view);
  return (
    <>
      <Header
        session={session}
        revision={revision ?? session.head}
        onSignIn={() => setSigningIn(true)}
      />
      <main>
        <LostConnection />
        {session.scenario && (
          <ScenarioBanner scenario={session.scenario} planHead={session.planHead} />
        )}
        {params.at && revision !== undefined && (
          <p class="banner">
            <span>
              This is the plan as it stood at <b>{titleOf(session, revision)}</b>.
            </span>
            <a href={hrefWith({ at: undefined })}>Go to {workingTitle(session).toLowerCase()}</a>
          </p>
        )}
        {View && revision !== undefined ? (
          <View
            key={`${params.id} ${session.scenario?.name}`}
            session={session}
            revision={revision}
          />
        ) : (
          <div class="message">
            <h1>
              {View ? `There is no revision or LRP “${params.at}”` : `There is no view “${view}”`}
            </h1>
            <a href={href("plan")}>Go to the working plan</a>
          </div>
        )}
      </main>
      <Commands session={session} />
      <Patterns />
    </>
  );
}
