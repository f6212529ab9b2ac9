// The service's speed as ratios to A: astroplan's time for the Sun and Moon alone, in the same run.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { generateCycle } from "../../src/demo/cycle.ts";
import { SHOWCASE } from "../../src/demo/hubble/showcase.ts";
import { scheduledCycleText } from "../accuracy-webb.ts";
import { CYCLE_PATH, cycleTextToday } from "../flown-cycle.ts";
import { median, printTable, repeated, rounded } from "../measure.ts";
import { inFreshProcess } from "./fresh.ts";
import { importOnly, lifetime, readsUnderLoad, startUp } from "./scenarios.ts";

const ROUNDS = Number(process.env.ROUNDS ?? 5);
const REVISIONS = 100_000;

/** Debian's own Python, which is the one that sees Debian's astroplan. NaN if it has none. */
function astroplanMs(): number {
  const { status, stdout } = spawnSync(
    "/usr/bin/python3",
    ["bench/speed/astroplan_peer.py", CYCLE_PATH],
    { encoding: "utf8" },
  );
  return status === 0 ? Number(stdout) : Number.NaN;
}

const inMs = (ms: number): string => `${rounded(ms)} ms`;

function ofA(ratio: number): string {
  if (Number.isNaN(ratio)) return "";
  return ratio >= 0.5 ? `${rounded(ratio)} A` : `A / ${rounded(1 / ratio)}`;
}

/** A shared machine's speed drifts, so each round measures everything, A included. */
async function round(newStore: () => string): Promise<Record<string, number>> {
  const a = astroplanMs();
  const flown = await lifetime(newStore(), 1);
  const today = await importOnly(newStore(), cycleTextToday());
  const demo = await importOnly(newStore(), JSON.stringify(generateCycle({ opening: SHOWCASE })));
  const webb = await importOnly(newStore(), scheduledCycleText("../shared/data/jwst"));
  const sky = await inFreshProcess("sky", CYCLE_PATH);
  const read = await readsUnderLoad(newStore());
  const ten = await lifetime(newStore(), 10);
  return {
    ...flown,
    a,
    sky,
    read,
    todayMs: today.importMs,
    demoMs: demo.importMs,
    demoMb: demo.peakMb,
    webbMs: webb.importMs,
    tenImportMs: ten.importMs,
    tenCommandMs: ten.commandMs,
    tenMb: ten.peakMb,
  };
}

export async function speed(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "longrange-bench-"));
  let stores = 0;
  const newStore = (): string => join(folder, `${stores++}.db`);
  try {
    const rounds = await repeated(ROUNDS, () => round(newStore));
    const { startMs, readMs } = await startUp(newStore(), REVISIONS, ROUNDS);
    const of = (figure: string): number => median(rounds.map((each) => each[figure]));
    const time = (work: string, figure: string, against = "a"): Record<string, string> => {
      const ratio = median(rounds.map((each) => each[figure] / each[against]));
      const said = against === "a" ? ofA(ratio) : `${rounded(ratio)} times`;
      return { work, measured: inMs(of(figure)), ratio: said };
    };
    const memory = (work: string, figure: string): Record<string, string> => ({
      work: `Peak memory, ${work}`,
      measured: `${Math.round(of(figure))} MB`,
      ratio: "",
    });
    printTable(
      Number.isNaN(of("a"))
        ? "Speed: there is no A, as /usr/bin/python3 could not run astroplan"
        : `Speed: A is ${inMs(of("a"))}`,
      [
        time("Sun, Moon and roll for all visits", "sky"),
        time("The whole import, into a fresh service", "importMs"),
        time("The same visits under today's sky", "todayMs"),
        time("The import of the demo", "demoMs"),
        time("The import of two years of Webb's visits", "webbMs"),
        time("One command over HTTP, median", "commandMs"),
        time("The same, 99th percentile", "slowCommandMs"),
        time("A publish with nothing to repair", "publishMs"),
        time("A read during long work, 99th percentile", "read"),
        time("Ten times the visits: the import", "tenImportMs", "importMs"),
        time("Ten times the visits: one command", "tenCommandMs", "commandMs"),
        memory("2,444 visits", "peakMb"),
        memory("the import of the demo", "demoMb"),
        memory("24,440 visits", "tenMb"),
        {
          work: "Start-up on 100,000 revisions",
          measured: inMs(startMs),
          ratio: `${rounded(startMs / readMs)} times`,
        },
      ],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
