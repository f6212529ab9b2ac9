import { GraphQLError } from "graphql";

/** Its status is that of an invalid query: 400, or 200 for a client that accepts only plain JSON. */
export const overLimit = (message: string): GraphQLError =>
  new GraphQLError(message, {
    extensions: { code: "LIMIT_EXCEEDED", http: { status: 400, spec: true } },
  });
