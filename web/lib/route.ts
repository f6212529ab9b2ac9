// All that decides what a view shows is in the URL's hash: `#/visit?id=15189/01&day=2027-11-02`.
import { createStore, useStore } from "./store.ts";

export type Params = Readonly<Record<string, string | undefined>>;

export interface Route {
  readonly view: string;
  readonly params: Params;
}

function read(): Route {
  const [, view, query] = location.hash.match(/^#?\/?([^?]*)\??(.*)$/) ?? [];
  return { view: view || "plan", params: Object.fromEntries(new URLSearchParams(query)) };
}

export const route = createStore(read());
export const useRoute = (): Route => useStore(route);

/** A link stays in the scenario that is shown, unless it says otherwise. */
export function href(view: string, params: Params = {}): string {
  const query = Object.entries({ scenario: route.get().params.scenario, ...params })
    .flatMap(([name, value]) => (value ? `${name}=${encodeURIComponent(value)}` : []))
    .join("&")
    .replace(/%2F|%3A|%2C/g, decodeURIComponent);
  return `#/${view}${query && `?${query}`}`;
}

/** Another view of the plan that is being looked at, past or present. */
export const hrefAt = (view: string, params: Params = {}): string =>
  href(view, { ...params, at: route.get().params.at });

export const hrefWith = (changes: Params): string =>
  href(route.get().view, { ...route.get().params, ...changes });

/** Browsers limit how often the URL may be replaced, and a drag would pass the limit. */
const WRITE_EVERY_MS = 350;
let writing: number | undefined;
let unwritten = false;

function write(): void {
  if (unwritten) history.replaceState(null, "", hrefWith({}));
  unwritten = false;
}

function writeSoon(): void {
  writing = unwritten ? setTimeout(writeSoon, WRITE_EVERY_MS) : undefined;
  write();
}

/** Changes the present view, with no new step for the Back button. */
export function adjust(changes: Params): void {
  const { view, params } = route.get();
  route.set({ view, params: { ...params, ...changes } });
  unwritten = true;
  if (writing === undefined) writeSoon();
}

export function go(hash: string): void {
  write();
  location.hash = hash;
  route.set(read());
}

// Before a link is followed, so that Back returns to the view as it was left.
addEventListener("click", write, true);
addEventListener("popstate", () => {
  unwritten = false;
  route.set(read());
});
