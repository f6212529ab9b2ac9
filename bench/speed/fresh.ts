import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { text } from "node:stream/consumers";
import type { CommandName } from "../../src/commands/runner/commands.ts";
import type { Job } from "./child.ts";

const start = (job: Job, path: string): ChildProcess =>
  fork(new URL("child.js", import.meta.url), [job, path]);

function answerOf<Answer>(child: ChildProcess): Promise<Answer> {
  return new Promise((resolve, reject) => {
    child.once("message", (answer) => resolve(answer as Answer));
    child.once("exit", () => reject(new Error("The measured process died.")));
  });
}

async function stop(child: ChildProcess): Promise<void> {
  child.disconnect();
  await once(child, "exit");
}

/** The milliseconds that a job takes in a process of its own. */
export async function inFreshProcess(job: Exclude<Job, "serve">, path: string): Promise<number> {
  const child = start(job, path);
  const ms = await answerOf<number>(child);
  await stop(child);
  return ms;
}

/** A service on a SQLite file in a process of its own, and a client of it. */
export class FreshServer {
  private readonly child: ChildProcess;
  private readonly url: string;
  private readonly agent = new Agent({ keepAlive: true });

  private constructor(child: ChildProcess, url: string) {
    this.child = child;
    this.url = url;
  }

  static async start(path: string): Promise<FreshServer> {
    const child = start("serve", path);
    return new FreshServer(child, await answerOf<string>(child));
  }

  async query<Data>(query: string, variables: object = {}): Promise<Data> {
    const sent = request(`${this.url}/graphql`, {
      method: "POST",
      agent: this.agent,
      headers: { "content-type": "application/json" },
    });
    const [response] = await once(sent.end(JSON.stringify({ query, variables })), "response");
    const { data, errors } = JSON.parse(await text(response));
    if (errors) throw new Error(errors[0].message);
    return data;
  }

  /** Says whether the command was recorded. */
  async send(name: CommandName, input: object): Promise<boolean> {
    const type = `${name[0].toUpperCase()}${name.slice(1)}Input`;
    const source = `mutation ($input: ${type}!) { result: ${name}(input: $input) { changed revision moves { totalCount } } }`;
    return (await this.query<{ result: { changed: boolean } }>(source, { input })).result.changed;
  }

  /** Returns its peak memory in MB. */
  async stop(): Promise<number> {
    this.child.send("peak");
    const peak = await answerOf<number>(this.child);
    this.agent.destroy();
    await stop(this.child);
    return peak;
  }
}
