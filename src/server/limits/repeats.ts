// Validation compares every two selections of one name, and gives up after half a million pairs.
import { type DocumentNode, type GraphQLError, type SelectionSetNode, visit } from "graphql";
import { quote } from "../../domain/problems.ts";
import { overLimit } from "./refusal.ts";

/** A selection that is written twice means what it means once. Generated queries are full of them. */
export function dropRepeats(set: SelectionSetNode): void {
  const written = new Set<string | undefined>();
  set.selections = set.selections.filter(({ loc }) => {
    const text = loc?.source.body.slice(loc.start, loc.end);
    return !written.has(text) && written.add(text);
  });
}

function mostRepeated(document: DocumentNode): [name: string, count: number] {
  const counts = new Map<string, number>();
  visit(document, {
    Field({ alias, name }) {
      const { value } = alias ?? name;
      counts.set(value, (counts.get(value) ?? 0) + 1);
    },
  });
  return [...counts].reduce((most, each) => (each[1] > most[1] ? each : most));
}

/** Puts the cause in place of the two words with which validation gives up. */
export const explainAborted = (
  errors: readonly GraphQLError[],
  document: DocumentNode,
): GraphQLError[] =>
  errors.map((error) => {
    if (error.message !== "Validation aborted.") return error;
    const [name, count] = mostRepeated(document);
    return overLimit(
      `The query has too many overlapping selections to check that they agree: ${quote(name)} is selected ${count} times. Select each field once, with all that is wanted of it.`,
    );
  });
