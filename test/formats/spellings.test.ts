// One plan, written in random spellings, units, column orders and formats, always reads the same.

import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { expect, it } from "vitest";
import { radians } from "../../src/domain/sky/vector.ts";
import { arcsecondsFrom } from "./positions.ts";
import { at, read, withoutPlaces } from "./reading.ts";
import {
  aptOf,
  type Column,
  dateText,
  idColumns,
  type MadeVisit,
  type Pick,
  planFileOf,
  SKY,
  saved,
  tableOf,
  textProposalOf,
  visitColumns,
} from "./spellings.ts";

const CASES = Number(process.env.PROPERTY_CASES ?? 200);
const NUMBERS = [1, 2, 3, 12];

function forEachSeed(check: (pick: Pick, instant: () => number) => void) {
  const random = xoroshiro128plus(1);
  const pick: Pick = (...items) => items[uniformInt(random, 0, items.length - 1)];
  const instant = () => at("2027-01-01") + 2700 * uniformInt(random, 0, 20_000);
  for (let i = 0; i < CASES; i++) check(pick, instant);
}

const shown = (file: string | Buffer) => (typeof file === "string" ? file : "(a workbook)");

function readOrShow(pick: Pick, file: string | Buffer) {
  try {
    return read(saved(pick, file));
  } catch (cause) {
    throw new Error(`${cause}\n${shown(file)}`);
  }
}

it("reads the same visits", () => {
  forEachSeed((pick, instant) => {
    const format = pick("table", "table", "table", "table", "plan", "text", "apt");
    const visits = NUMBERS.map((number): MadeVisit => {
      const [start, least] = [instant(), pick(1, 5, 30)];
      return {
        number,
        orbits: pick(1, 2, 5),
        target: pick(undefined, ...SKY),
        between: pick<MadeVisit["between"]>(undefined, [start, start + 2700 * 900]),
        after:
          number > 1 && format !== "apt"
            ? pick<MadeVisit["after"]>(undefined, [least, least + 7])
            : undefined,
      };
    });
    const write = { plan: planFileOf, text: textProposalOf, apt: aptOf }[format];
    const file = write ? write(pick, visits) : tableOf(pick, visitColumns(pick, visits));
    const { proposals, warnings } = readOrShow(pick, file);
    const found = proposals[0].visits.map(
      ({ number, details: { orbits, target }, requirements }, i) => ({
        number,
        orbits,
        name: target?.name,
        isInPlace: target && arcsecondsFrom(...visits[i].target.J2000, target.position) < 1,
        requirements,
      }),
    );
    expect({ id: proposals[0].id, warnings, found }, shown(file)).toEqual({
      id: "17000",
      warnings: [],
      found: visits.map(({ number, orbits, target, between, after }) => ({
        number: String(number).padStart(2, "0"),
        orbits: expect.closeTo(orbits, 9),
        name: target?.name,
        isInPlace: target && true,
        requirements: [
          between && { kind: "between", start: between[0], end: between[1] },
          after && {
            kind: "afterVisit",
            visit: "01",
            by: { min: after[0] * 86_400, max: after[1] * 86_400 },
          },
        ].filter(Boolean),
      })),
    });
  });
});

it("reads the same flights", () => {
  forEachSeed((pick, instant) => {
    const flights = NUMBERS.map(() => ({ start: instant(), orient: pick(0, 88_250, 359_999) }));
    const startColumn = (
      name: string,
      unit: string | undefined,
      cellOf: (start: number) => Column["cells"][0],
    ) => ({
      name,
      unit,
      cells: flights.map(({ start }) => cellOf(start)),
    });
    const isInRadians = pick(true, false);
    const file = tableOf(pick, [
      ...idColumns(pick, NUMBERS),
      pick(
        startColumn(pick("start", "DATE-OBS", "Start Time"), undefined, (start) =>
          dateText(pick, start),
        ),
        startColumn("start", "PST", (start) => new Date((start - 8 * 3600) * 1000)),
        startColumn("start", "TAI", (start) => new Date((start + 37) * 1000)),
        startColumn(
          pick("MJD", "EXPSTART", "t_min"),
          pick(undefined, "d"),
          (start) => start / 86_400 + 40_587,
        ),
        startColumn("start", "JD", (start) => start / 86_400 + 2_440_587.5),
      ),
      {
        name: "orient",
        unit: isInRadians ? "rad" : undefined,
        cells: flights.map(({ orient }) => (isInRadians ? radians(orient / 1000) : orient / 1000)),
      },
      ...pick(
        [],
        [{ name: "Status", cells: flights.map(() => pick("Executed", "ARCHIVED", "observed")) }],
      ),
    ]);
    const { reports, warnings } = readOrShow(pick, file);
    expect([withoutPlaces(reports), warnings], shown(file)).toEqual([
      flights.map((execution, i) => ({
        visit: `17000/${String(NUMBERS[i]).padStart(2, "0")}`,
        execution,
      })),
      [],
    ]);
  });
});
