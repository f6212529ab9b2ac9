// Suitability is computed on demand, so it is asked for only where it will be drawn.
import { useEffect, useState } from "preact/hooks";
import {
  SuitabilityDocument,
  type SuitabilityQuery,
  type VisitRowFragment,
} from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { messageOf, request } from "../api/request.ts";

type Steps = SuitabilityQuery["plan"]["visits"]["nodes"][number]["suitability"];

/** Rows that only fly past in a scroll are not asked for. */
const SETTLE_MS = 90;
const MOST_AT_ONCE = 60;
const MOST_KEPT = 3000;

/** An entry is current for as long as its row is the same object, as a row is replaced when its proposal changes. */
const known = new Map<string, { row: VisitRowFragment; steps: Steps }>();

async function load(rows: readonly VisitRowFragment[], revision: number): Promise<void> {
  const { plan } = await request(SuitabilityDocument, {
    ...planAt(revision),
    ids: rows.map(({ id }) => id),
  });
  const found = new Map(plan.visits.nodes.map(({ id, suitability }) => [id, suitability]));
  if (known.size > MOST_KEPT) known.clear();
  for (const row of rows) known.set(row.id, { row, steps: found.get(row.id) ?? [] });
}

export const suitabilityOf = (id: string): Steps | undefined => known.get(id)?.steps;

/** Fetches what `rows` lack, and draws the caller again. It returns the error, if that fails. */
export function useSuitability(
  rows: readonly VisitRowFragment[],
  revision: number,
): string | undefined {
  const [answer, setAnswer] = useState<{ error?: string }>({});
  const missing = rows
    .filter((row) => !row.execution && known.get(row.id)?.row !== row)
    .slice(0, MOST_AT_ONCE);
  const key = missing.map((row) => row.id).join();
  useEffect(() => {
    if (missing.length === 0) return;
    const timer = setTimeout(() => {
      load(missing, revision).then(
        () => setAnswer({}),
        (error: unknown) => setAnswer({ error: messageOf(error) }),
      );
    }, SETTLE_MS);
    return () => clearTimeout(timer);
  }, [key, missing[0], revision]);
  return answer.error;
}
