import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import type { PlannedVisit, PlanResult } from "../index.ts";
import { type Format, formatOption } from "./input/format-option.ts";
import { type OfflineFlags, runOffline, withOfflineOptions } from "./input/offline.ts";
import { withProgressBar } from "./output/progress-bar.ts";
import { qualityLines } from "./output/quality-lines.ts";
import { printJson, printTable, remark, warn } from "./output/terminal.ts";
import { type Row, visitColumns, visitRow, visitRowIn } from "./output/windows.ts";

/** The table for people, with sizes and angles under the observatory's own names. */
function printVisits({ units, visits }: PlanResult): Promise<void> {
  const [size, angle] = [units.size, units.angleName].map((name) => name.toLowerCase());
  const columns = ["visit", "status", size, "from", "to", "days", angle, "target"];
  return printTable(
    columns,
    visits.map((visit) => tableRow(visit, angle)),
    "table",
  );
}

/** An executed visit shows the day and angle at which it flew. */
function tableRow(visit: PlannedVisit, angleColumn: string): Row {
  const { planWindows, execution, assignedOrient } = visit;
  const row = visitRow(visit);
  return {
    ...row,
    hours: visit.hours,
    from: (execution ?? planWindows[0])?.start.slice(0, 10) ?? null,
    to: planWindows.at(-1)?.end.slice(0, 10) ?? null,
    days: row.windowDays || null,
    [angleColumn]: execution?.orient ?? assignedOrient,
  };
}

function summary({ visits, horizon }: PlanResult): string {
  const counts = new Map<string, number>();
  for (const { status } of visits) counts.set(status, (counts.get(status) ?? 0) + 1);
  const parts = [...counts].map(([status, n]) => `${n} ${status.toLowerCase().replace("_", " ")}`);
  const opening = `${sayCount(visits.length, "visit")} from ${horizon.firstDay} to ${horizon.lastDay}`;
  return `${opening}${parts.length > 0 ? ": " : ""}${parts.join(", ")}.`;
}

export function planCommand(): Command {
  const command = new Command("plan")
    .description("make one plan of some files, with no server")
    .argument("<file...>", "plan files, programs, tables or reports; - is standard input")
    .option("--optimize", "search for a better whole plan, which takes several times as long")
    .addOption(formatOption("table", "json", "csv"));
  return withOfflineOptions(command).action(
    async (paths: string[], flags: OfflineFlags & { format: Format; optimize?: boolean }) => {
      const { format, optimize } = flags;
      const result = await runOffline(paths, flags, ({ planFiles }, files, options) =>
        optimize
          ? withProgressBar("optimizing", (onProgress) =>
              planFiles(files, { ...options, optimize, onProgress }),
            )
          : planFiles(files, options),
      );
      if (format === "json") printJson(result);
      else if (format === "csv")
        await printTable(
          visitColumns(result.units),
          result.visits.map(visitRowIn(result.units)),
          format,
        );
      else await printVisits(result);
      warn(result.warnings);
      if (format === "table")
        remark([summary(result), ...(optimize ? qualityLines(result.quality) : [])]);
    },
  );
}
