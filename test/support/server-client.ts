import { request as httpRequest, type IncomingMessage, type OutgoingHttpHeaders } from "node:http";
import { text } from "node:stream/consumers";
import { expect, onTestFinished } from "vitest";
import { mutationOf } from "./server-requests.ts";

export const JSON_POST = { "content-type": "application/json" };

interface Sent {
  method?: string;
  headers?: OutgoingHttpHeaders;
  body?: string | Buffer;
}

/** Unlike `fetch`, it sends any Host and any path, and reads nothing until it is asked to. */
function open(url: string, path: string, { body, method = body ? "POST" : "GET", headers }: Sent) {
  return new Promise<IncomingMessage>((resolve, reject) => {
    const base = new URL(url).pathname.replace(/\/$/, "");
    httpRequest(url, { path: base + path, method, headers }, resolve)
      .on("error", reject)
      .end(body);
  });
}

async function* eventsOf(response: IncomingMessage) {
  let rest = "";
  for await (const chunk of response.setEncoding("utf8")) {
    const events = (rest + chunk).split("\n\n");
    rest = events.pop() ?? "";
    for (const event of events) {
      if (event.startsWith("event: next")) yield JSON.parse(event.slice(event.indexOf("{")));
    }
  }
}

/** Short ways to talk to a server over real HTTP. */
export function clientOf(url: string, token?: string) {
  const authorization = token ? { authorization: `Bearer ${token}` } : {};

  async function http(path: string, sent: Sent = {}) {
    const response = await open(url, path, {
      ...sent,
      headers: { ...authorization, ...sent.headers },
    });
    const body = await text(response);
    const isJson = /json/.test(response.headers["content-type"] ?? "");
    const { statusCode: status, headers } = response;
    return { status, headers, text: body, ...(isJson && body && { json: JSON.parse(body) }) };
  }

  async function post(query: string, variables = {}, headers = {}, operationName?: string) {
    const body = JSON.stringify({ query, variables, operationName });
    const { status, json } = await http("/graphql", {
      body,
      headers: { ...JSON_POST, ...headers },
    });
    const [error] = json.errors ?? [];
    return { status, ...json, code: error?.extensions?.code, message: error?.message };
  }

  async function query(source: string, variables = {}) {
    const { data, errors } = await post(source, variables);
    expect(errors).toBeUndefined();
    return data;
  }

  /** The whole response to a command, with its payload as `data.result`. */
  const command = (name: string, input: object) => post(mutationOf(name), { input });

  /** Sends a request whose answer nobody will read, and returns a way to hang up. */
  function abandon(query: string, variables = {}) {
    const headers = { ...JSON_POST, ...authorization };
    const request = httpRequest(url, { path: "/graphql", method: "POST", headers });
    request.on("error", () => {}).end(JSON.stringify({ query, variables }));
    const leave = () => void request.destroy();
    onTestFinished(leave);
    return leave;
  }

  /** Sends a command that must be accepted, and returns its revision. */
  async function send(name: string, input: object = {}): Promise<number> {
    const { data, errors } = await command(name, input);
    expect(errors ?? data.result.userErrors).toEqual([]);
    return data.result.revision;
  }

  async function subscribe(source: string, variables = {}) {
    const response = await open(url, "/graphql", {
      body: JSON.stringify({ query: source, variables }),
      headers: { ...JSON_POST, ...authorization, accept: "text/event-stream" },
    });
    const leave = () => void response.destroy();
    onTestFinished(leave);
    const events = eventsOf(response);
    async function take(count = Infinity) {
      const taken = [];
      while (taken.length < count) {
        const { done, value } = await events.next();
        if (done) break;
        taken.push(value);
      }
      return taken;
    }
    return { status: response.statusCode, take, leave };
  }

  return {
    url,
    http,
    post,
    query,
    command,
    abandon,
    send,
    subscribe,
    load: (file: object) => send("importFile", { name: "plan.json", text: JSON.stringify(file) }),
    revision: async (): Promise<number> => (await query("{ plan { revision } }")).plan.revision,
    async metric(series: string) {
      const lines = (await http("/metrics")).text.split("\n");
      return Number(
        lines
          .find((line) => line.startsWith(`${series} `))
          ?.split(" ")
          .at(-1),
      );
    },
  };
}

export type Client = ReturnType<typeof clientOf>;

/** The input of a cheap command that changes the plan for each new `n`. */
export const capacity = (n: number, date = "2027-06-01") => ({
  firstDay: date,
  lastDay: date,
  orbitsPerDay: 1 + n / 10_000,
});

/** All that a client can see of the plan and its log, for comparing instances. */
export const everything = (client: Client, atLeastRevision = 0) =>
  client.query(
    `query ($atLeastRevision: Int) {
      plan(atLeastRevision: $atLeastRevision) {
        revision planFile load { orbits capacity }
        visits(first: 1000) { nodes { id status assignedOrient planWindows { start end } } }
      }
      changes(last: 1000, atLeastRevision: $atLeastRevision) {
        nodes { revision command at actor reason moves { nodes { explanation } } }
      }
    }`,
    { atLeastRevision },
  );
