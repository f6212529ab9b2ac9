import { Command } from "commander";
import { sayCount } from "../domain/words.ts";
import type { PlannedVisit, PlanResult } from "../index.ts";
import { type Format, formatOption } from "./format-option.ts";
import { type OfflineFlags, runOffline, withOfflineOptions } from "./offline.ts";
import { printJson, printTable, remark, warn } from "./terminal.ts";
import { type Row, VISIT_COLUMNS, visitRow } from "./windows.ts";

const TABLE_COLUMNS = ["visit", "status", "orbits", "from", "to", "days", "orient", "target"];

/** An executed visit shows the day and angle at which it flew. */
function tableRow(visit: PlannedVisit): Row {
  const { planWindows, execution, assignedOrient } = visit;
  const row = visitRow(visit);
  return {
    ...row,
    from: (execution ?? planWindows[0])?.start.slice(0, 10) ?? null,
    to: planWindows.at(-1)?.end.slice(0, 10) ?? null,
    days: row.windowDays || null,
    orient: execution?.orient ?? assignedOrient,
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
    .addOption(formatOption("table", "json", "csv"));
  return withOfflineOptions(command).action(
    async (paths: string[], flags: OfflineFlags & { format: Format }) => {
      const result = await runOffline(paths, flags, ({ planFiles }, files, options) =>
        planFiles(files, options),
      );
      const { format } = flags;
      if (format === "json") printJson(result);
      else if (format === "csv")
        await printTable(VISIT_COLUMNS, result.visits.map(visitRow), format);
      else await printTable(TABLE_COLUMNS, result.visits.map(tableRow), format);
      warn(result.warnings);
      if (format === "table") remark([summary(result)]);
    },
  );
}
