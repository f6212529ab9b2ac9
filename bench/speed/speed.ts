// The service's speed as ratios to A: astroplan's time for the Sun and Moon alone, in the same run.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CYCLE_PATH } from "../flown-cycle.ts";
import { median, printTable, repeated, rounded } from "../measure.ts";
import { inFreshProcess } from "./fresh.ts";
import { type Lifetime, lifetime, readsUnderLoad, startUp } from "./scenarios.ts";

const ROUNDS = 3;
const REVISIONS = 100_000;

/** Debian's own Python, which is the one that sees Debian's astroplan. */
function astroplanMs(): number | undefined {
  const { status, stdout } = spawnSync(
    "/usr/bin/python3",
    ["bench/speed/astroplan_peer.py", CYCLE_PATH],
    { encoding: "utf8" },
  );
  return status === 0 ? Number(stdout) : undefined;
}

type Row = Record<string, string>;

function row(
  work: string,
  measured: string,
  value: number | undefined,
  [must, aim]: number[],
  say: (value: number) => string,
): Row {
  const verdict =
    value === undefined ? "" : value <= aim ? "aim met" : value <= must ? "must met" : "MISSED";
  return {
    work,
    measured,
    ratio: value === undefined ? "" : say(value),
    must: say(must),
    aim: say(aim),
    verdict,
  };
}

const ofA = (ratio: number): string =>
  ratio >= 1 ? `${rounded(ratio)} A` : `A / ${rounded(1 / ratio)}`;
const times = (ratio: number): string => `${rounded(ratio)} times`;
const inMb = (megabytes: number): string => `${Math.round(megabytes)} MB`;
const inMs = (ms: number): string => `${rounded(ms)} ms`;

export async function speed(): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "longrange-bench-"));
  let stores = 0;
  const newStore = (): string => join(folder, `${stores++}.db`);
  try {
    const a = astroplanMs();
    const sky = median(await repeated(ROUNDS, () => inFreshProcess("sky", CYCLE_PATH)));
    const lifetimes = await repeated(ROUNDS, () => lifetime(newStore(), 1));
    const one = (figure: keyof Lifetime): number => median(lifetimes.map((each) => each[figure]));
    const read = median(await repeated(ROUNDS, () => readsUnderLoad(newStore())));
    const ten = await lifetime(newStore(), 10);
    const { startMs, readMs } = await startUp(newStore(), REVISIONS);

    const againstA = (work: string, ms: number, ...limits: number[]): Row =>
      row(work, inMs(ms), a && ms / a, limits, ofA);
    printTable(
      a
        ? `Speed: A is ${inMs(a)}`
        : "Speed: there is no A, as /usr/bin/python3 could not run astroplan",
      [
        againstA("Sun, Moon and roll for all visits", sky, 1 / 4, 1 / 10),
        againstA("The whole import, into a fresh service", one("importMs"), 3, 1),
        againstA("One command over HTTP, median", one("commandMs"), 1 / 100, 1 / 300),
        againstA("The same, 99th percentile", one("slowCommandMs"), 1 / 8, 1 / 30),
        againstA("A publish with nothing to repair", one("publishMs"), 1 / 10, 1 / 50),
        againstA("A read during long work, 99th percentile", read, 1 / 10, 1 / 50),
        row(
          "Ten times the visits: the import",
          inMs(ten.importMs),
          ten.importMs / one("importMs"),
          [12, 10],
          times,
        ),
        row(
          "Ten times the visits: one command",
          inMs(ten.commandMs),
          ten.commandMs / one("commandMs"),
          [1.5, 1],
          times,
        ),
        row("Peak memory, 2,444 visits", inMb(one("peakMb")), one("peakMb"), [500, 250], inMb),
        row("Peak memory, 24,440 visits", inMb(ten.peakMb), ten.peakMb, [1500, 750], inMb),
        row("Start-up on 100,000 revisions", inMs(startMs), startMs / readMs, [3, 1], times),
      ],
    );
  } finally {
    rmSync(folder, { recursive: true });
  }
}
