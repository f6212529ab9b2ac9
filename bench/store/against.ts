// A command's time in this build and in another, which take the same commands turn about.
import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { Agent, request } from "node:http";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { groupBy } from "../../src/domain/group-by.ts";
import { coreCommands, cycleText, executions } from "../flown-cycle.ts";
import { median, printTable, rounded } from "../measure.ts";

const COMMANDS = 900;
const WEEKS = 52;
const WEEK_MS = 7 * 86_400_000;

type Sent = [name: string, input: object];

interface Served {
  /** Milliseconds, if the command was recorded. */
  send(name: string, input: object): Promise<number | undefined>;
  stop(): Promise<unknown>;
}

async function urlPrintedTo(output: NodeJS.ReadableStream): Promise<string> {
  for await (const line of createInterface(output)) {
    if (line.startsWith("GraphQL: ")) return line.slice("GraphQL: ".length);
  }
  throw new Error("A server did not start.");
}

async function serve(project: string, store: string): Promise<Served> {
  const main = resolve(project, "dist/cli/main.js");
  const child = spawn(process.execPath, [main, "serve", "--port", "0", "--log-level", "error"], {
    env: { ...process.env, LONGRANGE_STORE: store },
    stdio: ["ignore", "pipe", "inherit"],
  });
  const url = await urlPrintedTo(child.stdout);
  const agent = new Agent({ keepAlive: true });
  return {
    async send(name, input) {
      const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
      const query = `mutation ($input: ${type}!) { result: ${name}(input: $input) { changed } }`;
      const headers = { "content-type": "application/json" };
      const start = performance.now();
      const sent = request(url, { method: "POST", agent, headers });
      sent.end(JSON.stringify({ query, variables: { input } }));
      const { data, errors } = JSON.parse(await text((await once(sent, "response"))[0]));
      if (errors) throw new Error(errors[0].message);
      return data.result.changed ? performance.now() - start : undefined;
    },
    stop() {
      agent.destroy();
      child.kill();
      return once(child, "exit");
    },
  };
}

/** The cycle's flights, as a batch for each of its first weeks. */
function weeklyBatches(): Sent[] {
  const inOrder = executions().sort((a, b) => Date.parse(a.start) - Date.parse(b.start));
  const weeks = groupBy(inOrder, ({ start }) => Math.floor(Date.parse(start) / WEEK_MS));
  return [...weeks.values()]
    .slice(0, WEEKS)
    .map((flown) => ["batch", { commands: flown.map((each) => ({ recordExecutionTime: each })) }]);
}

/** Each build's time for the import, and then for each command that both record. */
async function timesOf(
  projects: string[],
  newStore: () => string,
  commands: readonly Sent[],
): Promise<number[][]> {
  const servers = await Promise.all(projects.map((project) => serve(project, newStore())));
  try {
    const first: Sent = ["importFile", { name: "cycle.json", text: cycleText() }];
    const times: number[][] = [];
    for (const [turn, [name, input]] of [first, ...commands].entries()) {
      const pair: (number | undefined)[] = [];
      for (const i of turn % 2 ? [0, 1] : [1, 0]) pair[i] = await servers[i].send(name, input);
      if (pair.every((ms) => ms !== undefined)) times.push(pair);
    }
    return times;
  } finally {
    await Promise.all(servers.map((server) => server.stop()));
  }
}

/** BASELINE is the folder of the other build. STORES may list servers' URLs, with spaces between. */
export async function against(): Promise<void> {
  const { BASELINE, STORES = "" } = process.env;
  if (!BASELINE) throw new Error("Set BASELINE to the folder of another build of Longrange.");
  const folder = mkdtempSync(join(tmpdir(), "longrange-bench-"));
  const kinds: [string, () => string][] = [["SQLite", () => join(folder, randomUUID())]];
  for (const url of STORES.split(" ").filter(Boolean)) {
    const option = `${url.includes("?") ? "&" : "?"}${url.startsWith("postgres") ? "schema" : "stream"}`;
    kinds.push([url.split(":")[0], () => `${url}${option}=bench-${randomUUID()}`]);
  }
  const rows = [];
  for (const [store, newStore] of kinds) {
    const run = (commands: Sent[]): Promise<number[][]> =>
      timesOf([BASELINE, "."], newStore, commands);
    const [one, ...single] = await run(coreCommands(COMMANDS));
    const [two, ...weekly] = await run(weeklyBatches());
    const [three] = await run([]);
    const works = {
      "The import": [one, two, three],
      "One command": single,
      "A week's flights": weekly,
    };
    for (const [work, times] of Object.entries(works)) {
      const [before, now] = [0, 1].map((i) => rounded(median(times.map((pair) => pair[i]))));
      const ratio = rounded(now / before);
      rows.push({ store, work, "baseline ms": before, "this build ms": now, ratio });
    }
  }
  rmSync(folder, { recursive: true });
  printTable("Median times over HTTP", rows);
}
