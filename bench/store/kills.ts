// Processes write to one SQLite file together, and each is killed at a random moment of its work.
import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Service } from "../../src/commands/runner/service.ts";
import { finish } from "../../src/domain/work.ts";
import { verify } from "../../src/projections/audit/verify.ts";
import { openStore } from "../../src/store/open-store.ts";
import { send } from "../flown-cycle.ts";
import { printTable } from "../measure.ts";

const KILLS = Number(process.env.KILLS ?? 1000);
/** Each start replays the store, so a store is not kept for the whole run. */
const KILLS_A_STORE = 100;
const WRITERS = 4;
const EVENTS_A_COMMAND = 12;

type Acknowledgement = [key: string, revision: string];

/** Resolves, once the writer has opened the store, with a way to set it going and kill it. */
async function startWriter(path: string, name: number): Promise<() => Promise<Acknowledgement[]>> {
  const script = new URL("writer.js", import.meta.url);
  const child = fork(script, [path, name, EVENTS_A_COMMAND].map(String), {
    stdio: ["ignore", "pipe", "inherit", "ipc"],
  });
  const { stdout } = child;
  if (!stdout) throw new Error("A writer could not be started.");
  const killed = once(child, "exit").then(([, signal]) => {
    if (signal !== "SIGKILL") throw new Error("A writer died by itself.");
  });
  await Promise.race([once(child, "message"), killed]);
  return async () => {
    const printed = text(stdout);
    child.send("go");
    await Promise.race([once(stdout, "readable"), killed]);
    await sleep(Math.random() * 150);
    child.kill("SIGKILL");
    await killed;
    const lines = (await printed).split("\n").slice(0, -1);
    return lines.map((line) => line.split(" ") as Acknowledgement);
  };
}

async function killRepeatedly(path: string, most: number): Promise<Record<string, number>> {
  const first = await Service.open(await openStore(path));
  await send(first, "changeSettings", {
    horizon: { firstDay: "2027-01-01", lastDay: "2027-12-31" },
  });
  await first.close();

  const acknowledged: Acknowledgement[] = [];
  let kills = 0;
  while (kills < most) {
    const starting = Array.from({ length: WRITERS }, () => startWriter(path, ++kills));
    const writers = await Promise.all(starting);
    acknowledged.push(...(await Promise.all(writers.map((run) => run()))).flat());
  }

  const last = await Service.open(await openStore(path));
  await last.close();
  const { history } = last;
  const commits = history.commits.slice(1);
  const lost = acknowledged.filter(
    ([key, revision]) => history.commitWithKey(key)?.revision !== Number(revision),
  );
  return {
    kills,
    acknowledged: acknowledged.length,
    lost: lost.length,
    "stored unanswered": commits.length - acknowledged.length + lost.length,
    "half stored": commits.filter(({ events }) => events.length !== EVENTS_A_COMMAND).length,
    faults: finish(verify(history)).length,
  };
}

export async function kills(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "longrange-bench-"));
  const total: Record<string, number> = { kills: 0 };
  while (total.kills < KILLS) {
    const path = join(folder, `${total.kills}.db`);
    const tally = await killRepeatedly(path, Math.min(KILLS_A_STORE, KILLS - total.kills));
    for (const [name, count] of Object.entries(tally)) total[name] = (total[name] ?? 0) + count;
  }
  printTable("kill -9 on SQLite", [total]);
  if (total.lost + total["half stored"] + total.faults > 0) {
    throw new Error(`A store was harmed. The stores are kept in ${folder}.`);
  }
  rmSync(folder, { recursive: true });
}
