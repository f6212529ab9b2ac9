import { HST } from "../../domain/sky/presets/hst.ts";
import type { Community } from "../program-kind.ts";
import { LINKED_KINDS } from "./linked-kinds.ts";
import { SINGLE_KINDS } from "./single-kinds.ts";

/** The shares of visits that take 1, 2, ... orbits. The mean is 1.4. */
const ORBIT_SHARES = [72, 19, 6, 2, 1];

/** It has the size of the paper's Cycle 7, and its share of linked visits. */
export const HUBBLE: Community = {
  observatory: HST,
  visitsInCycle: 2444,
  linkedShare: 0.39,
  linkedKinds: LINKED_KINDS,
  singleKinds: SINGLE_KINDS,
  drawSize: (random) => 1 + (random.weighted(ORBIT_SHARES) ?? 0),
  numbersOf: ({ slots }, taken) =>
    slots.map((_, index) => String(taken.length + 1 + index).padStart(2, "0")),
};
