import { GraphQLError } from "graphql";
import { HttpRefusal } from "../reply.ts";

/** Its status is that of an invalid query: 400, or 200 for a client that accepts only plain JSON. */
export const overLimit = (message: string): GraphQLError =>
  new GraphQLError(message, {
    extensions: { code: "LIMIT_EXCEEDED", http: { status: 400, spec: true } },
  });

/** For a request that would be taken if it came later. */
export const tooMany = (why: string, seconds: number): HttpRefusal =>
  new HttpRefusal(429, "LIMIT_EXCEEDED", `${why} Try again in ${seconds} s.`, {
    "retry-after": String(seconds),
  });
