import { expect, it } from "vitest";
import { serviceWith, THREE_GYROS } from "../support/harness.ts";
import { listOf } from "../support/server-requests.ts";

const REASON = "{ constraints { id } minimal }";
const horizon = { firstDay: "2027-05-01", lastDay: "2027-08-28" };
const DAYS = listOf(120, (n) => new Date(Date.UTC(2027, 4, 1 + n)).toISOString().slice(0, 10));
const target = { ra: 85, dec: 22 };

it.each([
  ["the Sun and the Moon", [{ target }]],
  ["the Sun inside a date that closes more", [{ target, requirements: ["AFTER 2027-08-20"] }]],
  ["an angle", [{ target: { ra: 200, dec: 50 }, requirements: ["ORIENT 100D TO 110D"] }]],
  [
    "links and the horizon",
    [{ requirements: ["AFTER 02 BY 10D TO 12D"] }, { target, requirements: ["BEFORE 2027-08-14"] }],
  ],
  ["a link set with no schedule", [{ requirements: ["AFTER 02 BY 200D TO 210D"] }, {}]],
  ["a flight", [{ target, execution: { start: "2027-08-15T03:00:00Z" } }]],
])("gives each day the reason that whyNot gives, for %s", async (_, visits) => {
  const { visit } = await serviceWith(visits, { horizon, ...THREE_GYROS });
  const { closedStretches } = await visit(
    "1/01",
    `closedStretches { firstDay lastDay whyNot ${REASON} }`,
  );
  const daily = await visit(
    "1/01",
    DAYS.map((day, n) => `d${n}: whyNot(day: "${day}") ${REASON}`).join(" "),
  );
  const reasonOn = (day: string) =>
    closedStretches.find(({ firstDay, lastDay }) => firstDay <= day && day <= lastDay)?.whyNot ??
    null;
  expect(DAYS.map(reasonOn)).toEqual(Object.values(daily));
  const changes = DAYS.filter(
    (day, n) =>
      reasonOn(day) && JSON.stringify(daily[`d${n}`]) !== JSON.stringify(daily[`d${n - 1}`]),
  );
  expect(closedStretches.map(({ firstDay }) => firstDay)).toEqual(changes);
  expect(changes).not.toEqual([]);
});

it("names a stretch's days in its sentence", async () => {
  const { visit, send } = await serviceWith([{ requirements: ["AFTER 2027-06-01"] }, {}], {
    horizon,
  });
  const sentences = async (id: string) =>
    (await visit(id, "closedStretches { whyNot { explanation } }")).closedStretches.map(
      ({ whyNot }) => whyNot.explanation,
    );
  expect(await sentences("1/01")).toEqual([
    expect.stringMatching(/^1\/01 cannot start on 1–31 May 2027: .*1 Jun 2027/),
  ]);
  expect(await sentences("1/02")).toEqual([]);
  await send("withdrawVisit", { visit: "1/02" });
  expect(await sentences("1/02")).toEqual([
    "1/02 cannot start on 1 May – 28 Aug 2027: it was withdrawn.",
  ]);
});
