import type { VNode } from "preact";
import { connection } from "../api/session.ts";
import { ENDPOINT, hasToken } from "../api/token.ts";
import { CommandButton } from "../commands/command-button.tsx";
import type { ViewProps } from "../lib/revisions.ts";
import { hrefAt, useRoute } from "../lib/route.ts";
import { useStore } from "../lib/store.ts";
import { inWords } from "../lib/words.ts";
import { ScenarioPicker } from "../scenarios/scenario-picker.tsx";
import { Help } from "./help.tsx";
import { RevisionPicker } from "./revision-picker.tsx";
import { ThemeButton } from "./theme.tsx";
import { signIn } from "./token-prompt.tsx";

const VIEWS = { plan: "Plan", history: "History", compare: "Compare", record: "Flown" };
const CONNECTION = { connecting: "Connecting", live: "Live", lost: "Offline" };

export function Header({ session, revision, onSignIn }: ViewProps & { onSignIn(): void }): VNode {
  const { view } = useRoute();
  const state = useStore(connection);
  const { viewer, latest, head } = session;
  const news =
    latest && `Revision ${latest.revision}: ${inWords(latest.command)}, by ${latest.actor}`;
  return (
    <header class="top">
      <span class="brand">Longrange</span>
      <nav aria-label="Views">
        {Object.entries(VIEWS).map(([name, label]) => (
          <a key={name} href={hrefAt(name)} aria-current={name === view ? "page" : undefined}>
            {label}
          </a>
        ))}
        <a href={ENDPOINT}>API</a>
      </nav>
      <ScenarioPicker session={session} />
      <RevisionPicker session={session} revision={revision} />
      <span class="connection" role="status" data-state={state}>
        {CONNECTION[state]}
        {news && state === "live" && (
          <span class="quiet clipped" title={news}>
            {news}
          </span>
        )}
      </span>
      <CommandButton name="importFile" label="Import…" />
      {head > 0 && <CommandButton name="setCapacity" label="Capacity…" />}
      {head > 0 && (
        <CommandButton
          name="publishLrp"
          label={session.scenario ? "Repair…" : "Publish…"}
          primary
        />
      )}
      <span class="quiet viewer clipped" title={`${viewer.actor}, ${viewer.role.toLowerCase()}`}>
        {viewer.actor} · {viewer.role.toLowerCase()}
      </span>
      {hasToken() && (
        <button type="button" class="plain" onClick={() => signIn(undefined)}>
          Sign out
        </button>
      )}
      {!hasToken() && viewer.role !== "PLANNER" && (
        <button type="button" class="plain" onClick={onSignIn}>
          Sign in
        </button>
      )}
      <Help />
      <ThemeButton />
    </header>
  );
}
