// The rows of one revision. They outlive the view, so that coming back from a visit fetches nothing.
import { useEffect } from "preact/hooks";
import { PlanVisitsDocument, type VisitRowFragment } from "../api/generated.ts";
import { planAt } from "../api/plan-at.ts";
import { allPages, messageOf, request } from "../api/request.ts";
import { proposalsTouched } from "../api/touched.ts";
import { createStore, useStore } from "../lib/store.ts";

interface Version {
  readonly epoch: number;
  readonly revision: number;
}

export interface Visits extends Version {
  readonly rows: readonly VisitRowFragment[];
  /** More than there are rows while the first pages are shown. */
  readonly total: number;
  readonly error?: string;
}

/** Each is a request, so beyond this it is cheaper to read the whole plan. */
const MOST_PROPOSALS = 6;

const NONE: Visits = { epoch: 0, revision: 0, rows: [], total: 0 };
const visits = createStore(NONE);
let wanted: Version = NONE;
let reading = false;

const same = (a: Version, b: Version): boolean => a.epoch === b.epoch && a.revision === b.revision;

async function rowsAt(version: Version): Promise<readonly VisitRowFragment[]> {
  const { revision, epoch } = version;
  const [held, plan] = [visits.get(), planAt(revision)];
  const pagesOf = (proposal?: string) => async (after: string | null) =>
    (await request(PlanVisitsDocument, { ...plan, proposal, after })).plan.visits;
  const isFollowed = held.epoch === epoch && !plan.asOf.scenarioAt;
  const touched = isFollowed ? proposalsTouched(held.revision, revision) : undefined;
  if (!touched || touched.size > MOST_PROPOSALS) {
    return allPages(pagesOf(), (rows, total) => {
      if (held.rows.length === 0) visits.set({ ...version, rows, total });
    });
  }
  const fresh = await Promise.all([...touched].map((proposal) => allPages(pagesOf(proposal))));
  const byId = new Map(fresh.flat().map((row) => [row.id, row]));
  return held.rows.map((row) => byId.get(row.id) ?? row);
}

/** One read at a time and none abandoned, so that a stream of changes cannot starve a large plan. */
async function catchUp(): Promise<void> {
  if (reading) return;
  reading = true;
  try {
    while (!same(visits.get(), wanted)) {
      const version = wanted;
      const rows = await rowsAt(version);
      visits.set({ ...version, rows, total: rows.length });
    }
  } catch (error) {
    visits.set({ ...visits.get(), epoch: NONE.epoch, error: messageOf(error) });
  } finally {
    reading = false;
  }
}

export function useVisits(epoch: number, revision: number): Visits & { readonly busy: boolean } {
  useEffect(() => {
    wanted = { epoch, revision };
    catchUp();
  }, [epoch, revision]);
  const held = useStore(visits);
  return { ...held, busy: !same(held, { epoch, revision }) || held.rows.length < held.total };
}
