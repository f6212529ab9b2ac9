import { Command, InvalidArgumentError } from "commander";
import type { Report } from "../simulation/ledger.ts";
import { type Format, formatOption } from "./format-option.ts";
import { printTable } from "./terminal.ts";
import type { Row } from "./windows.ts";

interface Flags {
  readonly seed: number;
  readonly visits: number;
  readonly weeks: number;
  readonly subscription: number;
  readonly windowDays: readonly number[];
  readonly format: Format;
}

const LABELS: Readonly<Record<keyof Report, string>> = {
  visits: "Visits",
  capacityUsedPercent: "Capacity used, %",
  unrevisedVisits: "Visits that nobody revised",
  inFirstWindowPercent: "  flown in their first window, %",
  succeededInFirstWindowPercent: "  succeeded in their first window, %",
  movesPerVisit: "Moves per visit",
  narrowingsPerVisit: "Narrowings per visit",
  failures: "Failures",
  visitsLost: "Visits lost",
};

const wholeNumber =
  (least: number, most: number) =>
  (text: string): number => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };

const dayCounts = (text: string): number[] => [
  ...new Set(text.split(",").map(wholeNumber(1, 366))),
];

function printSideBySide(runs: readonly (Report & { windowDays: number })[]): Promise<void> {
  const headings = runs.map(({ windowDays }) => `${windowDays}-day windows`);
  const rows = Object.entries(LABELS).map(([key, label]): Row => {
    const cells = runs.map((run, i) => [headings[i], run[key as keyof Report]]);
    return { "": label, ...Object.fromEntries(cells) };
  });
  return printTable(["", ...headings], rows, "table");
}

async function run({ format, windowDays: lengths, subscription, ...year }: Flags): Promise<void> {
  const { simulate } = await import("../simulation/simulate.ts");
  const { default: progress } = await import("cli-progress");
  // It draws on standard error, and only if that is a terminal.
  const bar = new progress.SingleBar({
    format: "{bar} {percentage}%  {windowDays}-day windows",
    clearOnComplete: true,
    linewrap: true,
  });
  const runs: (Report & { windowDays: number })[] = [];
  bar.start(lengths.length * year.weeks, 0, { windowDays: lengths[0] });
  try {
    for (const windowDays of lengths) {
      const options = { ...year, windowDays, subscription: subscription / 100 };
      runs.push({ windowDays, ...(await simulate(options, () => bar.increment({ windowDays }))) });
    }
  } finally {
    bar.stop();
  }
  if (format === "table") return printSideBySide(runs);
  const rows = runs.map((each) => ({ ...each }));
  return printTable(["windowDays", ...Object.keys(LABELS)], rows, format);
}

export function simulateCommand(): Command {
  return new Command("simulate")
    .description("run a made-up year of operations, with long and with short plan windows")
    .option("--seed <number>", "fixes the cycle and all that befalls it", wholeNumber(0, 1e9), 1)
    .option("--visits <number>", "the size of the cycle", wholeNumber(100, 50_000), 2444)
    .option("--weeks <number>", "the length of the cycle", wholeNumber(12, 156), 52)
    .option("--subscription <percent>", "orbits asked for, of capacity", wholeNumber(10, 200), 89)
    .option("--window-days <list>", "the window lengths to compare", dayCounts, [56, 7])
    .addOption(formatOption("table", "csv", "json"))
    .action(run);
}
