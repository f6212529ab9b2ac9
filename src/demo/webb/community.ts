import { numberWithin, observationOf } from "../../domain/ids.ts";
import { JWST } from "../../domain/sky/presets/jwst.ts";
import { orbitsOf } from "../../domain/units.ts";
import type { Community } from "../program-kind.ts";
import { LINKED_KINDS, SINGLE_KINDS } from "./kinds.ts";

/** Sizes in hours, each with its share. The median is a little over an hour, and the mean about two. */
const HOURS = [0.6, 1.1, 2, 4, 8, 14];
const SHARES = [22, 32, 20, 14, 8, 2];
/** Visits that are linked take one of the smaller sizes. */
const LINKED_SIZES = 4;

/** Its cycle asks for about as many hours as Webb has. */
export const WEBB: Community = {
  observatory: JWST,
  visitsInCycle: 3000,
  linkedShare: 0.45,
  linkedKinds: LINKED_KINDS,
  singleKinds: SINGLE_KINDS,
  drawSize(random, { slots }) {
    const shares = slots.length > 1 ? SHARES.slice(0, LINKED_SIZES) : SHARES;
    const hours = HOURS[random.weighted(shares) ?? 0] * (0.8 + 0.4 * random.next());
    return orbitsOf(Number(hours.toFixed(2)));
  },
  numbersOf({ slots, isOneObservation }, taken) {
    const next = (observationOf(taken.at(-1) ?? "") ?? 0) + 1;
    return slots.map((_, i) =>
      isOneObservation ? numberWithin(next, i + 1) : numberWithin(next + i, 1),
    );
  },
};
