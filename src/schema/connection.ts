// Relay connections. A cursor names an item by a number that never changes, and not by its place.
import type { ObjectRef } from "@pothos/core";
import { countWhile } from "../domain/count-while.ts";
import { quote } from "../domain/problems.ts";
import { builder, failure, type Types } from "./builder.ts";

export const USUAL_PAGE = 100;
export const LARGEST_PAGE = 1000;

type Schema = PothosSchemaTypes.ExtendDefaultTypes<Types>;

export interface PageArguments {
  readonly first?: number | null;
  readonly after?: string | null;
  readonly last?: number | null;
  readonly before?: string | null;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly totalCount: number;
  readonly hasPreviousPage: boolean;
  readonly hasNextPage: boolean;
  cursorAt(index: number): string;
}

interface Listing<Item, Node> {
  /** What its cursors name, so that one from another list is refused. */
  readonly kind: string;
  readonly items: readonly Item[];
  /** Rises along the items, and is below `keyLimit`. */
  keyOf(item: Item): number;
  readonly keyLimit: number;
  nodeOf(item: Item): Node;
}

const cursorOf = (kind: string, key: number): string =>
  Buffer.from(`${kind}:${key}`).toString("base64url");

function keyIn(
  { kind, keyLimit }: Pick<Listing<unknown, unknown>, "kind" | "keyLimit">,
  cursor: string,
): number {
  const key = Number(
    Buffer.from(cursor, "base64url")
      .toString()
      .slice(kind.length + 1),
  );
  if (Number.isInteger(key) && key >= 0 && key < keyLimit && cursorOf(kind, key) === cursor)
    return key;
  throw failure("UNKNOWN_CURSOR", `${quote(cursor)} is not a cursor of this list.`);
}

export function pageSize(name: string, size: number): number {
  if (size >= 0 && size <= LARGEST_PAGE) return size;
  throw failure(
    "LIMIT_EXCEEDED",
    `\`${name}\` runs from 0 to ${LARGEST_PAGE}, and ${size} does not.`,
  );
}

export function paginate<Item, Node>(
  listing: Listing<Item, Node>,
  { first, after, last, before }: PageArguments,
): Page<Node> {
  const { kind, items, keyOf, nodeOf } = listing;
  const countUpTo = (key: number): number => countWhile(items, (item) => keyOf(item) <= key);
  let start = after == null ? 0 : countUpTo(keyIn(listing, after));
  let end = Math.max(start, before == null ? items.length : countUpTo(keyIn(listing, before) - 1));
  if (first != null || last == null)
    end = Math.min(end, start + pageSize("first", first ?? USUAL_PAGE));
  if (last != null) start = Math.max(start, end - pageSize("last", last));
  const shown = items.slice(start, end);
  return {
    nodes: shown.map(nodeOf),
    totalCount: items.length,
    hasPreviousPage: start > 0,
    hasNextPage: end < items.length,
    cursorAt: (index) => cursorOf(kind, keyOf(shown[index])),
  };
}

/** For a list that is the same whenever it is asked for, so that a place in it does not change. */
export const paginateFixed = <Node>(
  kind: string,
  nodes: readonly Node[],
  page: PageArguments,
): Page<Node> =>
  paginate(
    {
      kind,
      items: [...nodes.keys()],
      keyOf: (i) => i,
      keyLimit: nodes.length,
      nodeOf: (i) => nodes[i],
    },
    page,
  );

export const pageArguments = builder.args((t) => ({
  first: t.int({
    description: `How many items from the start: ${USUAL_PAGE} if left out, and at most ${LARGEST_PAGE}.`,
  }),
  after: t.string({ description: "Only the items after this cursor." }),
  last: t.int({ description: `How many items from the end: at most ${LARGEST_PAGE}.` }),
  before: t.string({ description: "Only the items before this cursor." }),
}));

const PageInfo = builder.objectRef<Page<unknown>>("PageInfo").implement({
  description: "Where a page lies in its list.",
  fields: (t) => ({
    hasNextPage: t.exposeBoolean("hasNextPage", { description: "Whether items follow this page." }),
    hasPreviousPage: t.exposeBoolean("hasPreviousPage", {
      description: "Whether items come before this page.",
    }),
    startCursor: t.string({
      nullable: true,
      description: "The cursor of the first item.",
      resolve: (page) => (page.nodes.length > 0 ? page.cursorAt(0) : null),
    }),
    endCursor: t.string({
      nullable: true,
      description: "The cursor of the last item.",
      resolve: (page) => (page.nodes.length > 0 ? page.cursorAt(page.nodes.length - 1) : null),
    }),
  }),
});

export function connectionOf<Node>(node: ObjectRef<Schema, Node>): ObjectRef<Schema, Page<Node>> {
  const { name } = node;
  const type = node as ObjectRef<Schema, unknown>;
  const Edge = builder.objectRef<{ cursor: string; node: unknown }>(`${name}Edge`).implement({
    description: `One ${name} of a list, with its cursor.`,
    fields: (t) => ({
      cursor: t.exposeString("cursor", { description: "Pass it as `after` or `before`." }),
      node: t.field({ type, description: "The item.", resolve: (edge) => edge.node }),
    }),
  });
  return builder.objectRef<Page<unknown>>(`${name}Connection`).implement({
    description: `A page of a list of ${name}.`,
    fields: (t) => ({
      nodes: t.field({
        type: [type],
        description: "The items of this page.",
        resolve: (page) => page.nodes,
      }),
      edges: t.field({
        type: [Edge],
        description: "The items of this page, with their cursors.",
        resolve: (page) =>
          page.nodes.map((item, index) => ({ cursor: page.cursorAt(index), node: item })),
      }),
      totalCount: t.int({
        description: "How many items the whole list has.",
        resolve: (page) => page.totalCount,
      }),
      pageInfo: t.field({
        type: PageInfo,
        description: "Where this page lies.",
        resolve: (page) => page,
      }),
    }),
  }) as ObjectRef<Schema, Page<Node>>;
}
