import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { messageOf } from "../api/request.ts";
import { readScenarios } from "../api/scenarios.ts";
import type { Session } from "../api/session.ts";
import { go, href } from "../lib/route.ts";
import { useStore } from "../lib/store.ts";
import { count } from "../lib/words.ts";
import { hrefIn } from "../scenarios/scenario-picker.tsx";
import { CommandDialog } from "./command-dialog.tsx";
import { draft as draftStore, valuesOfFile } from "./draft.ts";
import type { Form, Outcome, Values } from "./form.ts";
import { FORMS, maySend } from "./forms.ts";
import { useDrop } from "./use-drop.ts";

const NEWS_MS = 12_000;

const close = (): void => draftStore.set(undefined);

/** The open command's dialog, the drop zone, and word of what was applied. */
export function Commands({ session }: { session: Session }): VNode {
  const draft = useStore(draftStore);
  const [news, setNews] = useState<{ text: string; revision?: number }>();
  useEffect(() => {
    const timer = setTimeout(() => setNews(undefined), NEWS_MS);
    return () => clearTimeout(timer);
  }, [news]);

  const dropping = useDrop(maySend(session, "importFile"), (files) => {
    if (files.length !== 1)
      return setNews({ text: "Drop one file at a time, so that each has its preview." });
    close();
    valuesOfFile(files[0]).then(
      (values) => draftStore.set({ name: "importFile", values }),
      (error: unknown) => setNews({ text: messageOf(error) }),
    );
  });
  async function applied({ revision, moves }: Outcome, values: Values): Promise<void> {
    const form: Form | undefined = draft && FORMS[draft.name];
    const after = form?.after?.(values);
    close();
    // A scenario must be in the list before it is shown, and be left before it goes from the list.
    if (after && !after.scenario) go(hrefIn(undefined));
    if (after || session.scenario) await readScenarios();
    if (after?.scenario) go(hrefIn(after.scenario));
    const where = session.scenario && !after ? " of the scenario" : "";
    const text = `Recorded as revision ${revision}${where}. ${count(moves.totalCount, "window")} changed.`;
    setNews(after?.news ? { text: after.news } : { text, revision });
  }
  return (
    <aside aria-label="Commands">
      {draft && <CommandDialog draft={draft} onClose={close} onApplied={applied} />}
      {dropping && <div class="drop-zone">Drop the file to see what it would do</div>}
      <div role="status">
        {news && (
          <p class="toast">
            {news.text}{" "}
            {news.revision && (
              <a href={href("history", { at: `${news.revision}` })}>See it in the history</a>
            )}
          </p>
        )}
      </div>
    </aside>
  );
}
