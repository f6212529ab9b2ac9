import { GraphQLDirective, specifiedDirectives } from "graphql";

/**
 * graphql-js lets `@deprecated` stand on a directive. A client that does not know that location,
 * such as Python's gql on graphql-core 3.2.8, refuses the whole of an introspection that names it.
 */
const UNKNOWN_TO_OLDER_CLIENTS: string = "DIRECTIVE_DEFINITION";

/** GraphQL's own directives, as older clients can read them too. */
export const directives: readonly GraphQLDirective[] = specifiedDirectives.map(
  (directive) =>
    new GraphQLDirective({
      ...directive.toConfig(),
      locations: directive.locations.filter((location) => location !== UNKNOWN_TO_OLDER_CLIENTS),
    }),
);
