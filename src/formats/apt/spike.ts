// The answers that APT's Visit Planner, which is SPIKE, leaves in a file.

import { CIRCLE, fromDegrees, wrap } from "../../domain/angles.ts";
import { type Intervals, spanOfDays, subtract, unite } from "../../domain/intervals.ts";
import { CALENDAR, type DayRange, dayOf, endOfDay, type Instant } from "../../domain/time.ts";
import type { ValuedInterval, VisitDetails } from "../../domain/visit.ts";
import type { Warn } from "../programs/exposures.ts";
import { Field } from "../shared/field.ts";
import { atLine, type Source } from "../shared/reading.ts";
import { attribute, descendants, type Element, fieldOf, isTrue } from "../shared/syntax/xml.ts";
import { toNumber } from "../shared/values/typed-text.ts";

type RollRanges = NonNullable<VisitDetails["rollRanges"]>;

export function instantOfMilliseconds(milliseconds: number | undefined): Instant | undefined {
  const time = Math.floor((milliseconds ?? -1) / 1000);
  return time >= 0 && time <= endOfDay(CALENDAR.lastDay) ? time : undefined;
}

const storedWindows = (visit: Element): Element | undefined =>
  descendants(visit, "StVisitSchedulingWindows").find((e) => attribute(e, "StSchedulingPCF"));

/** `t0 v0 t1 v1 ... tn`, where each value holds from its time until just before the next. */
function stepsOf(text: string): ValuedInterval[] | undefined {
  const numbers = text.split(/\s+/).map((word) => toNumber(word) ?? Number.NaN);
  if (numbers.length % 2 === 0) return undefined;
  const steps: ValuedInterval[] = [];
  for (let i = 0; i + 2 < numbers.length; i += 2) {
    const [from, value, until] = numbers.slice(i, i + 3);
    const [first, end] = [from, until - 1].map(instantOfMilliseconds);
    if (first === undefined || end === undefined) return undefined;
    if (!(until >= from && value >= 0 && value <= 1)) return undefined;
    const start = Math.max(first, (steps.at(-1)?.end ?? -1) + 1);
    if (value > 0 && start <= end) steps.push({ start, end, value });
  }
  return steps;
}

/** The days over which SPIKE was run. */
export function storedSpan(visit: Element): DayRange | undefined {
  const words = attribute(storedWindows(visit), "StSchedulingPCF").split(/\s+/);
  const start = instantOfMilliseconds(toNumber(words[0]));
  const end = instantOfMilliseconds((toNumber(words[words.length - 1]) ?? 0) - 1);
  if (start === undefined || end === undefined || start > end) return undefined;
  return { firstDay: dayOf(start), lastDay: dayOf(end) };
}

/** A day and its ranges: `01 Aug 2017  248.15 - 258.15` or, in older files, `2012.9 62.3 72.3`. */
function rollsOfDay(entry: string, place: string, { findings }: Source): RollRanges {
  const field = new Field(entry, place, findings);
  const parts = /^(?:(\d{4})\.(\d{1,3})|(\d\d? \w{3} \d{4}))\s(.*)$/s.exec(entry);
  if (!parts) return field.expected("a day and its roll ranges") ?? [];
  const [, year, ordinal, date, rest] = parts;
  const day = new Field(date ?? `${year}.${ordinal.padStart(3, "0")}`, place, findings).day();
  if (day === undefined) return [];
  if (/full|unrestricted/i.test(rest)) return [{ day, from: 0, to: CIRCLE }];
  const ends = (rest.match(/(?<![\d.])-?\d{1,3}(?:\.\d+)?/g) ?? []).map((end) => fromDegrees(+end));
  if (ends.length === 0 || ends.length % 2 === 1) return field.expected("pairs of angles") ?? [];
  return ends.flatMap((from, i) => {
    if (i % 2 === 1) return [];
    const to = ends[i + 1];
    return to - from >= CIRCLE
      ? { day, from: 0, to: CIRCLE }
      : { day, from: wrap(from), to: wrap(to) };
  });
}

function storedRolls(visit: Element, source: Source): RollRanges | undefined {
  const [report] = descendants(visit, "RollReportData");
  const [chart] = descendants(visit, "RollRangeChartPanel");
  const text = attribute(report, "RollRanges") || attribute(chart, "DatedRollRanges");
  if (text === "") return undefined;
  const place = atLine(source, (report ?? chart).line);
  // An XML tool may have turned the line ends into spaces, so an entry is told by its date.
  const entries = text.split(/:|\s(?=\d\d? [a-z]{3} \d{4})/i).map((entry) => entry.trim());
  return entries
    .flatMap((entry) => (entry === "" ? [] : rollsOfDay(entry, place, source)))
    .sort((a, b) => a.day - b.day);
}

/** What an up-to-date answer closes of the days that it covers, where the answer is not used. */
export function closedBySpike(visit: Element, { options }: Source): Intervals | undefined {
  const stored = storedWindows(visit);
  if (options.useSpikeWindows || !isTrue(stored, "UpToDate")) return undefined;
  const [span, open] = [storedSpan(visit), stepsOf(attribute(stored, "StSchedulingPCF"))];
  return span && open && subtract([spanOfDays(span)], unite(open));
}

/** The details that put SPIKE's answers in place of the sky model, where the user asks for that. */
export function spikeDetails(
  visit: Element,
  source: Source,
  warn: Warn,
): Pick<VisitDetails, "windows" | "rollRanges" | "windowsReplaceSky"> {
  if (!source.options.useSpikeWindows) return {};
  const stored = storedWindows(visit);
  if (!stored) {
    const message = "The file holds no windows from SPIKE, so the sky model is used.";
    warn(atLine(source, visit.line), message, "ASSUMED");
    return {};
  }
  if (!isTrue(stored, "UpToDate")) {
    const message = "SPIKE's windows are marked as out of date. Run APT's Visit Planner again.";
    warn(atLine(source, stored.line), message, "STALE_DATA");
  }
  const windows =
    stepsOf(attribute(stored, "StSchedulingPCF")) ??
    fieldOf(source, stored, "StSchedulingPCF").expected("rising times, and values between them");
  return { windows, rollRanges: storedRolls(visit, source), windowsReplaceSky: true };
}
