// What a row says has become of a visit: its status, its flight and its plan window.
import { fromDegrees, type Millidegrees, wrap } from "../../domain/angles.ts";
import type { VisitId } from "../../domain/ids.ts";
import { type Intervals, unite } from "../../domain/intervals.ts";
import { quote } from "../../domain/problems.ts";
import { DAY, dayOf, type Instant } from "../../domain/time.ts";
import * as common from "../shared/values/common-fields.ts";
import { DEGREES_IN } from "../shared/values/coordinates.ts";
import { planWindowBetween, planWindowsOf } from "../status-report/plan-windows.ts";
import { type News, newsOf, type Stage, stageOf } from "../status-report/statuses.ts";
import type { Kind } from "./columns/names.ts";
import type { Row } from "./rows.ts";

export const WINDOW_KINDS: readonly Kind[] = ["planWindows", "windowStart", "windowEnd"];
export const NEWS_KINDS: readonly Kind[] = [
  ...WINDOW_KINDS,
  ...(["status", "start", "timeOfDay", "zone", "end", "orient", "assignedOrient"] as const),
];

const MIDNIGHT = /[T ]0?0:00(?::00(?:\.0*)?)?$/;

function startOf(row: Row): Instant | undefined {
  const [start, time] = [row.needed("start"), row.cell("timeOfDay").given];
  const column = row.columns.get("start");
  const clock = row.clockOf(column);
  if (!time || !start.given) return start.instant(clock);
  if (!/^\d\d?:\d\d/.test(String(time.value))) {
    return time.expected(
      `a time of day, as the column ${quote(column?.heading ?? "")} gives the date`,
    );
  }
  const date = String(start.value).replace(MIDNIGHT, "");
  return (/\d:\d\d/.test(date) ? start : start.holding(`${date} ${time.value}`)).instant(clock);
}

function angleOf(row: Row, kind: Kind): Millidegrees | undefined {
  const cell = row.cell(kind).given;
  const scale = DEGREES_IN[row.columns.get(kind)?.unit ?? "degrees"];
  const value = cell?.holding(String(cell.value).replace(/ ?(?:°|deg|d)$/i, "")).numeric;
  if (!cell || value === undefined) return cell && common.orient(cell);
  const degrees = cell.holding(value * scale).number(-360, 360, "an angle in degrees");
  return degrees === undefined ? undefined : wrap(fromDegrees(degrees));
}

/** An export gives the pieces of a window, and its two ends. An edit to either must not pass unseen. */
function windowsOf(row: Row): Intervals {
  const { columns } = row;
  const pieces = unite(
    row
      .cells("planWindows")
      .flatMap((cell, i) => planWindowsOf(cell, row.clockOf(columns.all("planWindows")[i]))),
  );
  const [first, last] = [row.cell("windowStart"), row.cell("windowEnd")];
  if (!first.given && !last.given) return pieces;
  const whole = planWindowBetween(first, last, [
    row.clockOf(columns.get("windowStart")),
    row.clockOf(columns.get("windowEnd")),
  ]);
  if (pieces.length === 0 || whole.length === 0) return whole;
  const agree =
    dayOf(whole[0].start) === dayOf(pieces[0].start) &&
    dayOf(whole[0].end) === dayOf(pieces[pieces.length - 1].end);
  if (!agree)
    row
      .cell("planWindows")
      .error("The window's start and end say otherwise. Give only one of the two.");
  return pieces;
}

/** With no status, a start tells of a flight. A table of nothing else must give one in each row. */
function stageOfRow(row: Row, visit: VisitId): Stage | undefined {
  const status = row.cell("status").given;
  if (status) return stageOf(status, visit);
  return row.cell("start").given || !row.columns.has("status", ...WINDOW_KINDS)
    ? "flown"
    : "pending";
}

export function newsOfRow(row: Row, visit: VisitId): News | undefined {
  const stage = stageOfRow(row, visit);
  if (!stage) return undefined;
  const hasStart = row.cell("start").given || (stage === "flown" && !row.cell("status").given);
  if (stage === "flown" && !hasStart) {
    const message =
      "It is reported as flown with no start time, so it is held unless its flight is recorded.";
    row.findings.warn(row.place, message, "ASSUMED", visit);
  }
  let start = hasStart ? startOf(row) : undefined;
  let planWindows = stage === "pending" ? windowsOf(row) : [];
  // A start and an end that are days apart are no flight's, but a window's.
  const end = stage === "pending" && start !== undefined ? row.cell("end").given : undefined;
  const span = end
    ? planWindowBetween(row.cell("start"), end, [
        row.clockOf(row.columns.get("start")),
        row.clockOf(row.columns.get("end")),
      ])
    : [];
  if (span.length > 0 && span[0].end - span[0].start > DAY)
    [start, planWindows] = [undefined, span];

  const orient = start === undefined ? undefined : angleOf(row, "orient");
  const news = newsOf(stage, {
    start,
    orient,
    planWindows,
    assignedOrient: angleOf(row, "assignedOrient"),
  });
  const isOfV3 = orient !== undefined && /v3/.test(row.columns.get("orient")?.name ?? "");
  return isOfV3 ? { ...news, flownAxis: "V3" } : news;
}
