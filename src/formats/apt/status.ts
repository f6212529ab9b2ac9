import { fromDegrees, wrap } from "../../domain/angles.ts";
import { didYouMean, quote } from "../../domain/problems.ts";
import type { VisitReport } from "../../domain/submission.ts";
import type { Execution } from "../../domain/visit.ts";
import type { Warn } from "../programs/exposures.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { attribute, type Element, fieldOf, first } from "../shared/syntax/xml.ts";
import { instantOfMilliseconds } from "./spike.ts";

const STATUSES = ["pi", "implementation", "scheduling", "completed", "failed", "withdrawn"];

function executionOf(visit: Element, source: Source): Execution | undefined {
  const [date, roll] = ["ExecutionDate", "ExecutionRoll"].map((name) => {
    const element = first(visit, name);
    return element && fieldOf(source, element).given;
  });
  if (!date) return undefined;
  const start = instantOfMilliseconds(date.numeric) ?? date.expected("milliseconds since 1970");
  const degrees = roll?.number(-360, 360, "an angle in degrees");
  if (start === undefined) return undefined;
  return degrees === undefined ? { start } : { start, orient: wrap(fromDegrees(degrees)) };
}

/** What has become of a visit, if anything has. */
export function newsOf(
  visit: Element,
  source: Source,
  warn: Warn,
): Omit<VisitReport, "visit" | "place"> | undefined {
  const place = atLine(source, visit.line);
  const status = attribute(visit, "Status").toLowerCase();
  if (status !== "" && !STATUSES.includes(status)) {
    const message = `The status ${quote(status)} is not known.${didYouMean(status, STATUSES)}`;
    warn(place, message, "NOT_READ");
  }
  if (status === "withdrawn") return { withdrawn: true };
  const execution = executionOf(visit, source);
  if (execution && status === "failed") return { execution: { ...execution, failed: true } };
  if (execution) return { execution };
  if (status !== "completed") return status === "failed" ? { failed: true } : undefined;
  const message = "It is completed but has no date, so it is held until its execution is recorded.";
  warn(place, message, "ASSUMED");
  return { held: true };
}
