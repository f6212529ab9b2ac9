import { GraphiQL, type GraphiQLProps } from "graphiql";
import { getOperationAST } from "graphql";
import { createClient } from "graphql-sse";
import { createElement } from "react";
import { createRoot } from "react-dom/client";
import { authorization, ENDPOINT } from "./api/token.ts";
import "graphiql/style.css";
import "./styles/graphiql.css";

const FIRST_QUERY = `# Ctrl-Enter runs a query.
# The book at the top left opens the schema.
# If the service needs a token, sign in at /
# in this tab, or put this under Headers:
# {"Authorization": "Bearer TOKEN"}
{
  plan {
    revision
    planningDate
    visits(first: 5, status: [PLANNED]) {
      totalCount
      nodes {
        id
        planWindows {
          start
          end
        }
      }
    }
  }
}
`;

const fetcher: GraphiQLProps["fetcher"] = async (request, options) => {
  const headers = new Headers({ "content-type": "application/json", ...authorization() });
  for (const [name, value] of Object.entries(options?.headers ?? {})) headers.set(name, `${value}`);
  const operationName = request.operationName ?? undefined;
  const operation = options?.documentAST && getOperationAST(options.documentAST, operationName);
  if (operation?.operation === "subscription") {
    const client = createClient({ url: ENDPOINT, headers: Object.fromEntries(headers) });
    return client.iterate({ ...request, operationName }) as AsyncIterable<object>;
  }
  const response = await fetch(ENDPOINT, {
    method: "POST",
    headers,
    body: JSON.stringify(request),
  });
  return response.json();
};

createRoot(document.getElementById("root") as HTMLElement).render(
  createElement(GraphiQL, { fetcher, defaultQuery: FIRST_QUERY }),
);
