import { createStore } from "../lib/store.ts";
import type { TypedDocumentString } from "./generated.ts";
import { authorization, ENDPOINT } from "./token.ts";

export type Operation<Data, Variables> = TypedDocumentString<Data, Variables>;

/** Whether the service has turned a request away for want of a good token. */
export const tokenNeeded = createStore(false);

export const messageOf = (error: unknown): string =>
  error instanceof Error ? error.message : String(error);

interface Answer<Data> {
  readonly data?: Data | null;
  readonly errors?: readonly { readonly message: string }[];
}

async function post<Data>(query: string, variables: unknown, signal?: AbortSignal): Promise<Data> {
  const response = await fetch(ENDPOINT, {
    method: "POST",
    headers: { "content-type": "application/json", accept: "application/json", ...authorization() },
    body: JSON.stringify({ query, variables }),
    signal,
  }).catch((cause: unknown) => {
    throw new Error("The service cannot be reached.", { cause });
  });
  if (response.status === 401) tokenNeeded.set(true);
  // A proxy's error page is not JSON.
  const { data, errors }: Answer<Data> = await response.json().catch(() => ({}));
  if (errors?.length) throw new Error([...new Set(errors.map((e) => e.message))].join(" "));
  if (!data) throw new Error(`The service answered with status ${response.status}.`);
  return data;
}

export const request = <Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables>,
  signal?: AbortSignal,
): Promise<Data> => post(operation.toString(), variables, signal);

interface Page<Node> {
  readonly totalCount: number;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
  readonly nodes: readonly Node[];
}

/** Reads a whole connection. `pageAfter` must name its revision, or the pages could be of different plans. */
export async function allPages<Node>(
  pageAfter: (cursor: string | null) => Promise<Page<Node>>,
  onProgress?: (nodes: readonly Node[], total: number) => void,
): Promise<readonly Node[]> {
  let page = await pageAfter(null);
  let nodes = page.nodes;
  while (page.pageInfo.hasNextPage) {
    onProgress?.(nodes, page.totalCount);
    page = await pageAfter(page.pageInfo.endCursor);
    nodes = nodes.concat(page.nodes);
  }
  return nodes;
}
