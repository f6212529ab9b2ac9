import type { Interval } from "../../domain/intervals.ts";
import type { DayRange } from "../../domain/time.ts";
import type { ValuedInterval, VisitDetails } from "../../domain/visit.ts";
import { sayInstant } from "../../domain/words.ts";
import type { Field } from "../shared/field.ts";

const BACKWARD = "It ends before it starts.";

export function dayRange(field: Field, otherKeys: readonly string[] = []): DayRange | undefined {
  if (!field.object(["firstDay", "lastDay", ...otherKeys])) return undefined;
  const [firstDay, lastDay] = [field.at("firstDay").day(), field.at("lastDay").day()];
  if (firstDay === undefined || lastDay === undefined) return undefined;
  return firstDay <= lastDay ? { firstDay, lastDay } : field.error(BACKWARD, "INVALID_DATE");
}

export function interval(field: Field, otherKeys: readonly string[] = []): Interval | undefined {
  if (!field.object(["start", "end", ...otherKeys])) return undefined;
  const [start, end] = [field.at("start").instant(), field.at("end").instant()];
  if (start === undefined || end === undefined) return undefined;
  return start <= end ? { start, end } : field.error(BACKWARD, "INVALID_DATE");
}

/** Rows of one value may overlap, and a row may start at the instant that another ends. */
export function windows(field: Field): ValuedInterval[] {
  const rows = field.list((row) => {
    const span = interval(row, ["value"]);
    const value = row.optional("value") ? row.at("value").number(0, 1, "a suitability") : 1;
    return span && value !== undefined ? { row, step: { ...span, value } } : undefined;
  });
  rows.sort((a, b) => a.step.start - b.step.start || a.step.end - b.step.end);
  const steps: ValuedInterval[] = [];
  for (const { row, step } of rows) {
    const last = steps.at(-1);
    if (!last || step.start > last.end) steps.push(step);
    else if (step.value === last.value) last.end = Math.max(last.end, step.end);
    else if (step.start === last.end && last.start < last.end) {
      last.end--;
      steps.push(step);
    } else {
      const values = `the values ${last.value} and ${step.value}`;
      row.error(`It overlaps another window, so ${sayInstant(step.start)} has ${values}.`);
    }
  }
  return steps;
}

export function rollRanges(field: Field): VisitDetails["rollRanges"] {
  const rows = field.list((row) => {
    if (!row.object(["day", "from", "to"])) return undefined;
    const [day, from, to] = [row.at("day").day(), row.at("from").angle(), row.at("to").angle()];
    if (day === undefined || from === undefined || to === undefined) return undefined;
    return { day, from, to };
  });
  return rows.sort((a, b) => a.day - b.day);
}
