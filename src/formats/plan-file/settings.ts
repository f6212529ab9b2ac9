import {
  type CapacitySpan,
  orbitsPerDay,
  type SettingsPatch,
  tuning,
  weights,
} from "../../domain/settings.ts";
import { HST } from "../../domain/sky/observatory.ts";
import { stated } from "../common-fields.ts";
import type { Field } from "../field.ts";
import { givenMembers, numberIn } from "./by-schema.ts";
import { observatoryOf } from "./observatory.ts";
import { dayRange } from "./ranges.ts";

export function settingsOf(file: Field): SettingsPatch {
  const horizon = file.optional("horizon");
  const observatory = file.optional("observatory");
  const rate = file.optional("orbitsPerDay");
  const nested = file.optional("settings");
  const weighted = nested?.optional("weights");
  if (rate && nested?.optional("orbitsPerDay")) {
    rate.error('It is given under "settings" too. Keep one of the two.');
  }
  return stated({
    horizon: horizon && dayRange(horizon),
    observatory: observatory && observatoryOf(observatory, HST),
    orbitsPerDay: rate && numberIn(rate, orbitsPerDay),
    ...(nested && givenMembers(nested, tuning, ["weights"])),
    weights: weighted && givenMembers(weighted, weights),
  });
}

export function capacitySpanOf(field: Field): CapacitySpan | undefined {
  const days = dayRange(field, ["orbitsPerDay"]);
  const rate = field.isObject ? numberIn(field.at("orbitsPerDay"), orbitsPerDay) : undefined;
  return days && rate !== undefined ? { ...days, orbitsPerDay: rate } : undefined;
}
