// The way to a running service.
import { Option } from "commander";
import { printable } from "../../formats/shared/printable.ts";
import { CliFailure } from "../output/failure.ts";

export interface RemoteFlags {
  readonly url: string;
  readonly scenario?: string;
}

export interface Page<Node> {
  readonly nodes: readonly Node[];
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

interface Reply<Data> {
  readonly data?: Data;
  readonly errors?: readonly { readonly message: string }[];
}

export const PAGE_INFO = "pageInfo { hasNextPage endCursor }";

export const urlOption = (): Option =>
  new Option("--url <url>", "the service; its token is read from LONGRANGE_TOKEN")
    .env("LONGRANGE_URL")
    .default("http://127.0.0.1:4000");

export const scenarioOption = (): Option =>
  new Option("--scenario <name>", "work on this scenario, and not on the plan");

function endpointOf(text: string): URL {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw new CliFailure("The service's URL must be like http://127.0.0.1:4000.");
  if (url.username || url.password)
    throw new CliFailure("The URL must not hold a user or password. Set LONGRANGE_TOKEN instead.");
  url.pathname = url.pathname.replace(/(\/graphql)?\/*$/, "/graphql");
  return url;
}

export class Client {
  private readonly endpoint: URL;
  private readonly token = process.env.LONGRANGE_TOKEN?.trim();

  constructor({ url }: RemoteFlags) {
    this.endpoint = endpointOf(url);
    // fetch would quote the token in its own error.
    if (/[^ -~]/.test(this.token ?? ""))
      throw new CliFailure("LONGRANGE_TOKEN holds a character that no token has.");
  }

  async request<Data>(query: string, variables: object = {}): Promise<Data> {
    const { origin, pathname } = this.endpoint;
    const response = await this.post(JSON.stringify({ query, variables }));
    if (response.status === 401) {
      const fault = this.token ? "did not accept the token in" : "needs a token. Set";
      throw new CliFailure(`The service at ${origin} ${fault} LONGRANGE_TOKEN.`);
    }
    const reply: Reply<Data> | null = await response.json().catch(() => null);
    if (Array.isArray(reply?.errors))
      throw new CliFailure(
        reply.errors.map(({ message }) => printable(String(message))).join("\n"),
      );
    if (reply?.data) return reply.data;
    throw new CliFailure(
      `${origin}${pathname} answered with HTTP ${response.status}, and not as Longrange would.`,
    );
  }

  /** Every node of a connection. The query takes the cursor as `$after`. */
  async all<Data, Node>(
    query: string,
    variables: object,
    pageOf: (data: Data) => Page<Node>,
  ): Promise<Node[]> {
    const nodes: Node[] = [];
    for (let after: string | null = null; ; ) {
      const page: Page<Node> = pageOf(await this.request<Data>(query, { ...variables, after }));
      nodes.push(...page.nodes);
      if (!page.pageInfo.hasNextPage) return nodes;
      after = page.pageInfo.endCursor;
    }
  }

  private async post(body: string): Promise<Response> {
    const headers = {
      "content-type": "application/json",
      ...(this.token && { authorization: `Bearer ${this.token}` }),
    };
    try {
      return await fetch(this.endpoint, { method: "POST", headers, body, redirect: "manual" });
    } catch (error) {
      const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
      const why = cause?.code ?? cause?.message ?? "no reason was given";
      throw new CliFailure(
        `No answer came from ${this.endpoint.origin} (${why}). Start a service with "longrange serve", or name one with --url.`,
      );
    }
  }
}
