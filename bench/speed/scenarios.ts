import { setTimeout as sleep } from "node:timers/promises";
import { openStore } from "../../src/store/open-store.ts";
import { coreCommands, cycleText } from "../flown-cycle.ts";
import { longHistory } from "../long-history.ts";
import { median, quantile, repeated, timed } from "../measure.ts";
import { FreshServer, inFreshProcess } from "./fresh.ts";

const COMMANDS = 900;
const READ_EVERY_MS = 10;
const ONE_VISIT =
  '{ plan { visit(id: "0/01") { status planWindows { start end } suitability { start end } } } }';

async function importCycle(server: FreshServer, text: string): Promise<void> {
  if (!(await server.send("importFile", { name: "cycle.json", text })))
    throw new Error("The import was refused.");
}

export interface Lifetime {
  readonly importMs: number;
  readonly publishMs: number;
  readonly commandMs: number;
  readonly slowCommandMs: number;
  readonly peakMb: number;
}

/** Five nightly LRPs. With no visit flying, time alone would overfill weeks, so capacity is doubled. */
async function nightlyPublishes(server: FreshServer, text: string): Promise<number[]> {
  const { orbitsPerDay } = JSON.parse(text);
  await server.send("changeSettings", { orbitsPerDay: 2 * orbitsPerDay });
  const publishes: number[] = [];
  for (const from of ["09-29", "09-30", "10-01", "10-02", "10-03"]) {
    publishes.push(await timed(() => server.send("publishLrp", { from: `2009-${from}` })));
  }
  await server.send("changeSettings", { orbitsPerDay });
  return publishes;
}

/** A fresh service takes the cycle, publishes, and then takes the core commands. */
export async function lifetime(path: string, copies: number): Promise<Lifetime> {
  const text = cycleText(copies);
  const server = await FreshServer.start(path);
  const importMs = await timed(() => importCycle(server, text));
  const publishes = await nightlyPublishes(server, text);
  const commands: number[] = [];
  for (const [name, input] of coreCommands(COMMANDS)) {
    const start = performance.now();
    if (await server.send(name, input)) commands.push(performance.now() - start);
  }
  const [publishMs, commandMs, slowCommandMs] = [
    median(publishes),
    median(commands),
    quantile(commands, 0.99),
  ];
  return { importMs, publishMs, commandMs, slowCommandMs, peakMb: await server.stop() };
}

export type Imported = Pick<Lifetime, "importMs" | "peakMb">;

/** A fresh service takes a cycle, and nothing else. */
export async function importOnly(path: string, text: string): Promise<Imported> {
  const server = await FreshServer.start(path);
  const importMs = await timed(() => importCycle(server, text));
  return { importMs, peakMb: await server.stop() };
}

/**
 * The 99th percentile of a read during an import, and a publish that has much to repair. Reads go
 * out on a steady beat whether or not the last has come back, so a stall counts for all that it delays.
 */
export async function readsUnderLoad(path: string): Promise<number> {
  const text = cycleText();
  const { horizon, orbitsPerDay } = JSON.parse(text);
  const server = await FreshServer.start(path);
  await server.send("changeSettings", { horizon, orbitsPerDay });
  await server.send("submitProposal", {
    proposal: { id: "0", visits: [{ id: "01", orbits: 1, target: { ra: 10, dec: 41 } }] },
  });
  await repeated(20, () => server.query(ONE_VISIT));

  let isBusy = true;
  const work = (async (): Promise<void> => {
    await importCycle(server, text);
    await server.send("setCapacity", { ...horizon, orbitsPerDay: orbitsPerDay * 0.91 });
    await server.send("publishLrp", {});
  })().finally(() => {
    isBusy = false;
  });
  const reads: Promise<number>[] = [];
  while (isBusy) {
    reads.push(timed(() => server.query(ONE_VISIT)));
    await sleep(READ_EVERY_MS);
  }
  await work;
  const slow = quantile(await Promise.all(reads), 0.99);
  await server.stop();
  return slow;
}

export async function startUp(
  path: string,
  revisions: number,
  rounds: number,
): Promise<{ startMs: number; readMs: number }> {
  const [{ store: source }, store] = [await longHistory(revisions), await openStore(path)];
  for await (const page of source.read(0)) for (const record of page) await store.append(record);
  await store.close();
  const pairs = await repeated(rounds, async () => [
    await inFreshProcess("startUp", path),
    await inFreshProcess("readAndParse", path),
  ]);
  return {
    startMs: median(pairs.map(([start]) => start)),
    readMs: median(pairs.map(([, read]) => read)),
  };
}
