// `longrange serve` on loopback, in a process of its own with a small heap, and clients of it.
import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, type IncomingMessage, request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import type { RequestName } from "../../src/commands/runner/envelope.ts";
import type { Role } from "../../src/commands/runner/roles.ts";
import { cycleText, type Flown } from "../flown-cycle.ts";
import { timed } from "../measure.ts";

const MAIN = "dist/cli/main.js";
export const HEAP_MB = 512;

export interface Actor {
  readonly url: string;
  readonly token: string;
}

const agent = new Agent({ keepAlive: true });

export const queryBody = (query: string, variables: object = {}): string =>
  JSON.stringify({ query, variables });

export function commandBody(name: RequestName, input: object): string {
  const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
  const fields = "revision userErrors { message }";
  return queryBody(`mutation ($input: ${type}!) { result: ${name}(input: $input) { ${fields} } }`, {
    input,
  });
}

export function post(
  { url, token }: Actor,
  body: string | Buffer,
  { signal, accept = "application/json" }: { signal?: AbortSignal; accept?: string } = {},
): Promise<IncomingMessage> {
  const headers = { accept, "content-type": "application/json", authorization: `Bearer ${token}` };
  return new Promise((resolve, reject) => {
    request(`${url}/graphql`, { method: "POST", agent, headers, signal }, resolve)
      .on("error", reject)
      .end(body);
  });
}

/** It throws unless the request is answered, and any command in it accepted. */
export async function ask<Data>(actor: Actor, body: string): Promise<Data> {
  const { data, errors } = JSON.parse(await text(await post(actor, body)));
  const [error] = errors ?? data.result?.userErrors ?? [];
  if (error) throw new Error(error.message);
  return data;
}

/** Records an execution or retracts it, by turns, so that each command makes a revision. */
export const recording = (flown: Flown, turn: number): string =>
  turn % 2 === 0
    ? commandBody("recordExecutionTime", flown)
    : commandBody("retractExecution", { visit: flown.visit });

export const oneVisit = (id: string): string =>
  queryBody(
    "query ($id: ID!) { plan { visit(id: $id) { status planWindows { start end } suitability { start end } } } }",
    { id },
  );

export interface Instance {
  /** Each role has as many actors as were asked for. */
  readonly actors: Record<Role, Actor[]>;
  /** What the import of the flown cycle took. */
  readonly importMs: number;
  /** Resident memory in MB. */
  memory(): Promise<number>;
}

async function urlOf(child: ChildProcess): Promise<string> {
  let printed = "";
  for await (const chunk of child.stdout ?? []) {
    printed += chunk;
    const found = /GraphQL: (\S+)\/graphql/.exec(printed);
    if (found) return found[1];
  }
  throw new Error("The server did not start.");
}

/** Serves the flown cycle from a SQLite file, under the default limits, for as long as `use` runs. */
export async function withInstance<Result>(
  counts: Record<Role, number>,
  use: (instance: Instance) => Promise<Result>,
): Promise<Result> {
  const folder = mkdtempSync(join(tmpdir(), "longrange-bench-"));
  const entries = Object.entries(counts).flatMap(([role, length]) =>
    Array.from({ length }, (_, n) => ({ actor: `${role}-${n}`, role, token: randomUUID() })),
  );
  const tokens = entries.map(({ actor, role, token }) => `${actor}:${role}:${token}`).join();
  const flags = ["--port", "0", "--store", join(folder, "plan.db"), "--log-level", "error"];
  const child = spawn(
    process.execPath,
    [`--max-old-space-size=${HEAP_MB}`, MAIN, "serve", ...flags],
    {
      env: { LONGRANGE_TOKENS: tokens },
      stdio: ["ignore", "pipe", "inherit"],
    },
  );
  const exited = once(child, "exit");
  try {
    const url = await urlOf(child);
    const of = (wanted: Role): Actor[] =>
      entries.filter(({ role }) => role === wanted).map(({ token }) => ({ url, token }));
    const actors = { reader: of("reader"), recorder: of("recorder"), planner: of("planner") };
    const cycle = commandBody("importFile", { name: "flown-cycle.json", text: cycleText() });
    const importMs = await timed(() => ask(actors.planner[0], cycle));
    async function memory(): Promise<number> {
      const headers = { authorization: `Bearer ${entries[0].token}` };
      const metrics = await (await fetch(`${url}/metrics`, { headers })).text();
      return Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 2 ** 20;
    }
    return await use({ actors, importMs, memory });
  } finally {
    agent.destroy();
    child.kill("SIGKILL");
    await exited;
    rmSync(folder, { recursive: true, force: true });
  }
}
