// What the star trackers leave of a target's roll, worked out for each day when it is asked for.
import { LRUCache } from "lru-cache";
import type { AngleSet } from "../angles.ts";
import { type Day, type DayRange, dayCount, type Seconds } from "../time.ts";
import type { Satellite, StarTrackers } from "./observatory.ts";
import type { Orbit } from "./orbit.ts";
import type { DailyRoll } from "./roll.ts";
import { Acquisitions, type Noon, noonWith } from "./star-trackers.ts";
import type { Track } from "./track.ts";

export interface TrackedRoll {
  open(day: Day): AngleSet;
  /** Whether `open` has any angle, which costs less to learn. */
  hasOpen(day: Day): boolean;
}

/** The sky over some days, as far as the trackers care. */
export interface Surroundings {
  readonly days: DayRange;
  /** The days on which the trackers are needed. */
  readonly eras: readonly DayRange[];
  readonly sun: Track;
  readonly moon: Track;
  /** At each day's noon. */
  readonly orbits: readonly Orbit[];
}

/** The visits of a link set tend to share a target, and are worked out one after the other. */
export const TARGETS_KEPT = 32;

const [UNKNOWN, CLOSED, OPEN] = [0, 1, 2];

/** The tables that all targets share. */
export class TrackerSky {
  private readonly days: DayRange;
  /** Null for a day on which the trackers are not needed. */
  private readonly noons: readonly (Noon | null)[];
  private readonly acquisitions: Acquisitions;
  /** The open angles of each day. They are large, so they are kept only for the latest targets. */
  private readonly opened = new LRUCache<DailyRoll, AngleSet[]>({ max: TARGETS_KEPT });

  constructor(
    satellite: Satellite,
    rule: StarTrackers,
    { days, eras, sun, moon, orbits }: Surroundings,
  ) {
    this.days = days;
    this.acquisitions = new Acquisitions(satellite, rule);
    this.noons = orbits.map((orbit, i) => {
      const day = days.firstDay + i;
      return eras.some((era) => era.firstDay <= day && day <= era.lastDay)
        ? noonWith(sun.atNoon(day), moon.atNoon(day), orbit, satellite, rule)
        : null;
    });
  }

  rollOf(target: Track, roll: DailyRoll, need: Seconds): TrackedRoll {
    const { days, noons, acquisitions, opened } = this;
    const { firstDay } = days;
    const verdicts = new Uint8Array(dayCount(days)).fill(UNKNOWN);
    return {
      open(day) {
        const noon = noons[day - firstDay];
        if (!noon) return roll.legal(day);
        let known = opened.get(roll);
        if (!known) {
          known = new Array(noons.length);
          opened.set(roll, known);
        }
        known[day - firstDay] ??= acquisitions
          .on(noon, target.atNoon(day), need)
          .openRolls(roll.legal(day));
        return known[day - firstDay];
      },
      hasOpen(day) {
        const noon = noons[day - firstDay];
        if (!noon) return true;
        if (verdicts[day - firstDay] === UNKNOWN) {
          const isOpen = acquisitions
            .on(noon, target.atNoon(day), need)
            .hasOpenRoll(roll.legal(day));
          verdicts[day - firstDay] = isOpen ? OPEN : CLOSED;
        }
        return verdicts[day - firstDay] === OPEN;
      },
    };
  }
}
