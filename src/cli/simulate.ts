import { Command } from "commander";
import type { Report } from "../simulation/ledger.ts";
import { type Format, formatOption } from "./input/format-option.ts";
import { wholeNumber } from "./input/whole-number.ts";
import { withProgressBar } from "./output/progress-bar.ts";
import { printTable } from "./output/terminal.ts";
import type { Row } from "./output/windows.ts";

interface Flags {
  readonly seed: number;
  readonly visits: number;
  readonly weeks: number;
  readonly subscription: number;
  readonly windowDays: readonly number[];
  readonly reserve: number;
  readonly minPoolWeeks: number;
  readonly ignorePrograms?: boolean;
  readonly optimize?: boolean;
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
  smallestPoolWeeks: "Smallest pool, in weeks of work",
  weeksRunDry: "Weeks with less than a week's work",
  medianSpanDays: "Median span of a program, days",
  meanCompletionDay: "Mean day of a program's completion",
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

async function run({ format, windowDays: lengths, ...flags }: Flags): Promise<void> {
  const { simulate } = await import("../simulation/simulate.ts");
  const year = { ...flags, subscription: flags.subscription / 100, reserve: flags.reserve / 100 };
  const runs: (Report & { windowDays: number })[] = [];
  await withProgressBar("simulating", async (show) => {
    let weeks = 0;
    const onWeek = (): void => show(++weeks / (lengths.length * year.weeks));
    for (const windowDays of lengths)
      runs.push({ windowDays, ...(await simulate({ ...year, windowDays }, onWeek)) });
  });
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
    .option("--reserve <percent>", "of each week, left free by new windows", wholeNumber(0, 50), 5)
    .option("--min-pool-weeks <number>", "offer work earlier below this pool", wholeNumber(0, 8), 0)
    .option("--ignore-programs", "give no weight to completion, cohesion and stagger")
    .option("--optimize", "optimize the plan before its first LRP")
    .addOption(formatOption("table", "csv", "json"))
    .action(run);
}
