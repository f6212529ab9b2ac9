// Values as Webb's APT files write them: `85.1 Degrees`, `3 Days`, `a label (Obs 21)`.
import { fromDegrees, type Millidegrees } from "../../domain/angles.ts";
import { DAY, HOUR, MAX_DURATION, MINUTE, type Seconds } from "../../domain/time.ts";
import type { Field } from "../shared/field.ts";
import { toNumber } from "../shared/values/typed-text.ts";

const TIME_UNITS: readonly (readonly [RegExp, Seconds])[] = [
  [/^days?$/i, DAY],
  [/^(?:hours?|hrs?)$/i, HOUR],
  [/^min(?:ute)?s?$/i, MINUTE],
  [/^sec(?:ond)?s?$/i, 1],
];

function amountOf({ value }: Field): { count: number; unit: string } {
  const [written, ...unit] = String(value ?? "").split(/\s+/, 3);
  return { count: toNumber(written) ?? Number.NaN, unit: unit.join(" ") };
}

export function angle(field: Field): Millidegrees | undefined {
  const { count, unit } = amountOf(field);
  return Math.abs(count) <= 360 && /^(?:deg(?:rees?)?)?$/i.test(unit)
    ? fromDegrees(count)
    : field.expected('an angle of up to 360°, such as "85.1 Degrees"');
}

/** Not rounded, as a period must not be. */
export function days(field: Field): number | undefined {
  const { count, unit } = amountOf(field);
  const size = TIME_UNITS.find(([pattern]) => pattern.test(unit))?.[1] ?? Number.NaN;
  return count >= 0 && count * size <= MAX_DURATION
    ? count / (DAY / size)
    : field.expected('a duration of up to a century, such as "3 Days" or "12 Hours"');
}

export function duration(field: Field): Seconds | undefined {
  const count = days(field);
  return count && Math.round(count * DAY);
}

/** The label is free text, which may itself look like a number, so only the end counts. */
export function observationNumber(field: Field): number | undefined {
  const end = String(field.value ?? "").slice(-40);
  const parts = /\(Obs (\d{1,3})\)$|^Observation (\d{1,3})$/i.exec(end);
  return parts
    ? Number(parts[1] ?? parts[2])
    : field.expected('an observation, such as "Observation 21" or "a label (Obs 21)"');
}
