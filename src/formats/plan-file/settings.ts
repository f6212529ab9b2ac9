import {
  type CapacitySpan,
  orbitsPerDay,
  type SettingsPatch,
  tuning,
  weights,
} from "../../domain/settings.ts";
import { HST } from "../../domain/sky/presets/hst.ts";
import { hoursOf, orbitsOf } from "../../domain/units.ts";
import type { Field } from "../shared/field.ts";
import { agreeing, stated } from "../shared/values/common-fields.ts";
import { givenMembers, numberIn } from "./by-schema.ts";
import { observatoryOf } from "./observatory.ts";
import { dayRange } from "./ranges.ts";

/** A capacity in orbits a day, from `orbitsPerDay`, `hoursPerDay` or both. */
function rateOf(of: Field): number | undefined {
  const hours = of.optional("hoursPerDay");
  if (hours && !of.optional("orbitsPerDay")) {
    const count = hours.number(0, hoursOf(orbitsPerDay.maxValue ?? 0));
    return count && orbitsOf(count);
  }
  const rate = numberIn(of.at("orbitsPerDay"), orbitsPerDay);
  return hours && rate !== undefined ? agreeing(rate, hours) : rate;
}

export function settingsOf(file: Field): SettingsPatch {
  const horizon = file.optional("horizon");
  const observatory = file.optional("observatory");
  const rate = file.optional("orbitsPerDay") ?? file.optional("hoursPerDay");
  const nested = file.optional("settings");
  const weighted = nested?.optional("weights");
  if (rate && nested?.optional("orbitsPerDay")) {
    rate.error('It is given under "settings" too. Keep one of the two.');
  }
  return stated({
    horizon: horizon && dayRange(horizon),
    observatory: observatory && observatoryOf(observatory, HST),
    orbitsPerDay: rate && rateOf(file),
    ...(nested && givenMembers(nested, tuning, ["weights"])),
    weights: weighted && givenMembers(weighted, weights),
  });
}

export function capacitySpanOf(field: Field): CapacitySpan | undefined {
  const days = dayRange(field, ["orbitsPerDay", "hoursPerDay"]);
  const rate = field.isObject ? rateOf(field) : undefined;
  return days && rate !== undefined ? { ...days, orbitsPerDay: rate } : undefined;
}
