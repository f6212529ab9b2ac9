import { expect, test } from "vitest";
import { ALL_ANGLES, arc } from "../../src/domain/angles.ts";
import { pack, unpack } from "../../src/domain/links/packed-domains.ts";
import { CALENDAR, DAY, endOfDay } from "../../src/domain/time.ts";

test("domains come back as they were packed, also past what 32 bits of seconds hold", () => {
  const end = endOfDay(CALENDAR.lastDay);
  const domains = [
    [],
    [{ start: 0, end: 0, angles: arc(350_000, 10_000) }],
    [
      { start: end - 3660 * DAY, end: end - DAY, angles: [1, 1, 5, 9, 20, 30] },
      { start: end - DAY + 1, end, angles: ALL_ANGLES },
    ],
  ];
  expect(unpack(pack(domains))).toEqual(domains);
});
