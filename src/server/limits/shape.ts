// These limits are checked before validation, some of whose rules take quadratic time or worse.
import {
  type DocumentNode,
  type FragmentDefinitionNode,
  isExecutableDefinitionNode,
  Kind,
  parse,
  type SelectionSetNode,
  type Source,
} from "graphql";
import type { ServerLimits } from "./limits.ts";
import { overLimit } from "./refusal.ts";
import { dropRepeats } from "./repeats.ts";

export const fragmentsOf = ({ definitions }: DocumentNode): Map<string, FragmentDefinitionNode> =>
  new Map(
    definitions.flatMap((each) =>
      each.kind === Kind.FRAGMENT_DEFINITION ? [[each.name.value, each]] : [],
    ),
  );

const tooDeep = ({ queryDepth }: ServerLimits): Error =>
  overLimit(`The query is nested over ${queryDepth} levels deep.`);

/**
 * Each operation counts with its fragments written out, and so does a fragment that none uses. It
 * returns the selection sets that it has met.
 */
function checkShape(document: DocumentNode, limits: ServerLimits): Set<SelectionSetNode> {
  const fragments = fragmentsOf(document);
  const seen = new Set<SelectionSetNode>();
  const open = new Set<SelectionSetNode>();
  let [selections, aliases] = [0, 0];

  function walk(set: SelectionSetNode | undefined, depth: number): void {
    // An unknown fragment, or a cycle of them, is left for validation to name.
    if (!set || open.has(set)) return;
    if (depth > limits.queryDepth) throw tooDeep(limits);
    seen.add(set);
    open.add(set);
    for (const selection of set.selections) {
      if (++selections > limits.querySelections) {
        throw overLimit(
          `The query has over ${limits.querySelections} selections once its fragments are written out.`,
        );
      }
      if (selection.kind === Kind.FIELD) {
        if (selection.alias && ++aliases > limits.queryAliases) {
          throw overLimit(`The query has over ${limits.queryAliases} aliases.`);
        }
        walk(selection.selectionSet, depth + 1);
      } else {
        const isInline = selection.kind === Kind.INLINE_FRAGMENT;
        walk((isInline ? selection : fragments.get(selection.name.value))?.selectionSet, depth);
      }
    }
    open.delete(set);
  }

  const definitions = document.definitions.filter(isExecutableDefinitionNode);
  for (const kind of [Kind.OPERATION_DEFINITION, Kind.FRAGMENT_DEFINITION]) {
    for (const each of definitions) {
      if (each.kind === kind && !seen.has(each.selectionSet)) walk(each.selectionSet, 1);
    }
  }
  return seen;
}

export function parseWithin(source: string | Source, limits: ServerLimits): DocumentNode {
  let document: DocumentNode;
  try {
    document = parse(source, { maxTokens: limits.queryTokens });
  } catch (error) {
    // The parser recurses, and so runs out of stack on thousands of levels.
    if (error instanceof RangeError) throw tooDeep(limits);
    if (!(error instanceof Error && error.message.endsWith("Parsing aborted."))) throw error;
    throw overLimit(
      `The query has over ${limits.queryTokens} tokens. Send large input as variables.`,
    );
  }
  for (const set of checkShape(document, limits)) dropRepeats(set);
  return document;
}
