import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "commander";
import { wholeNumber } from "./input/whole-number.ts";
import { withProgressBar } from "./output/progress-bar.ts";
import { type Quality, qualityLines } from "./output/quality-lines.ts";
import { print } from "./output/terminal.ts";
import { Client } from "./remote/client.ts";
import { type CommandFlags, mutate, printOutcome, withCommandOptions } from "./remote/send.ts";

interface Flags extends CommandFlags {
  readonly mostMoves?: number;
  readonly steps?: number;
  readonly seed?: number;
}

interface Change {
  readonly stability: Record<"from" | "to", { readonly quality: Quality }>;
}

interface Searches {
  readonly viewer: { readonly actor: string };
  readonly searches: readonly { readonly actor: string; readonly share: number }[];
}

const FIGURES = "medianSpanDays meanCompletionDay mostClosingWeeks fullestWeek";
const CHANGE = `stability {
  from { quality { ${FIGURES} } } to { quality { ${FIGURES} completionBound } } }`;
const ASK_EVERY_MS = 500;

/** Shows how far the sender's search is, until the signal aborts or a request fails. */
async function follow(
  flags: Flags,
  show: (share: number) => void,
  signal: AbortSignal,
): Promise<void> {
  const client = new Client(flags);
  for (;;) {
    await sleep(ASK_EVERY_MS, undefined, { signal });
    const { viewer, searches } = await client.request<Searches>(
      "{ viewer { actor } searches { actor share } }",
    );
    const own = searches.findLast(({ actor }) => actor === viewer.actor);
    if (own && !signal.aborted) show(own.share);
  }
}

async function run(flags: Flags): Promise<void> {
  const { mostMoves, steps, seed } = flags;
  const ending = new AbortController();
  const result = await withProgressBar("optimizing", (show) => {
    // The command's own request reports any failure.
    if (process.stderr.isTTY) follow(flags, show, ending.signal).catch(() => {});
    return mutate<Change>("optimizePlan", { mostMoves, steps, seed }, flags, CHANGE);
  }).finally(() => ending.abort());
  printOutcome(result, flags);
  print(qualityLines(result.stability.to.quality, result.stability.from.quality));
}

export function optimizeCommand(): Command {
  const count = wholeNumber(0, 1e9);
  const command = new Command("optimize")
    .description("search for a better plan in a running service")
    .option("--most-moves <number>", "how many published windows may move (default: 0)", count)
    .option("--steps <number>", "the search's budget", wholeNumber(1, 1e9))
    .option("--seed <number>", "fixes the search (default: the plan's)", count);
  return withCommandOptions(command).action(run);
}
