import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { SearchesDocument } from "../api/generated.ts";
import { request } from "../api/request.ts";
import { session } from "../api/session.ts";

const ASK_EVERY_MS = 500;

/** How far the viewer's own search is. With no answer the bar only shows that work goes on. */
export function Progress(): VNode {
  const [share, setShare] = useState<number>();
  useEffect(() => {
    const leaving = new AbortController();
    async function ask(): Promise<void> {
      const answer = await request(SearchesDocument, {}, leaving.signal).catch(() => undefined);
      if (leaving.signal.aborted) return;
      const own = answer?.searches.filter(({ actor }) => actor === session.get()?.viewer.actor);
      setShare(own?.at(-1)?.share);
      timer = setTimeout(ask, ASK_EVERY_MS);
    }
    let timer = setTimeout(ask, ASK_EVERY_MS);
    return () => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, []);
  return <progress key={share === undefined} aria-label="Search" value={share} />;
}
