// Results in words, for a person at a terminal.
import { countDays, daysOf, unite, wholeDay } from "../../domain/intervals.ts";
import { sayCount, sayList, sayWindow } from "../../domain/words.ts";
import { intervalsOf, type Windows } from "./windows.ts";

export const spanText = (windows: Windows): string =>
  windows.length === 0 ? "none" : sayWindow(intervalsOf(windows));

/** `12 days: 1–5 Mar 2027 and 9–15 Mar 2027`. A day counts if any of it does. */
export function daysText(windows: Windows, mostRuns: number): string {
  const runs = unite(daysOf(intervalsOf(windows)).map(wholeDay));
  if (runs.length === 0) return "none";
  const said = runs.map((run) => sayWindow([run]));
  const pieces = windows.length > runs.length ? `, in ${windows.length} intervals` : "";
  return `${sayCount(countDays(runs), "day")}${pieces}: ${sayList(said, mostRuns)}`;
}

/** Labels and values, with the values in one column. */
export function labelled(rows: readonly (readonly [string, string])[], indent = ""): string[] {
  const width = Math.max(0, ...rows.map(([label]) => label.length));
  return rows.map(([label, value]) => `${indent}${label.padEnd(width)}  ${value}`);
}
