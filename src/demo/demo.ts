// A cycle and its first six weeks, the same on every run.
import type { Service } from "../commands/service.ts";
import { Random } from "../domain/random.ts";
import { CYCLE_YEAR, generateCycle } from "./cycle.ts";
import { Operations } from "./operations.ts";
import { ECHO, SHOWCASE } from "./showcase.ts";

export const FIRST_QUERY: string = `{
  plan {
    visit(id: "90001/02") {
      planWindows { start end }
      moves(first: 10) { nodes { explanation cause { actor reason } } }
    }
  }
}`;

type Request = Parameters<Operations["send"]>;

const [FIRST, SECOND, THIRD] = ECHO.visits;
const WITH_SPECTRA = "AFTER 12-MAR-2027";
const LONGER_ECHO = [
  FIRST,
  { ...SECOND, requirements: [...SECOND.requirements, WITH_SPECTRA] },
  { ...THIRD, orbits: 3, requirements: ["AFTER 02 BY 45D TO 65D"] },
];

/** What happens in each week, besides the flights. */
const NEWS: readonly (readonly Request[])[] = [
  [],
  [
    [
      "program-coordinator",
      "fixOrientAngle",
      { visit: "90002/01", angle: 105, reason: "Keeps a bright star off the detector" },
    ],
  ],
  [
    [
      "program-coordinator",
      "addConstraint",
      {
        visit: "90002/03",
        requirement: "AFTER 02 BY 2D TO 12D",
        reason: "The last tile needs the sky level of the second",
      },
    ],
  ],
  [
    [
      "program-coordinator",
      "addConstraint",
      {
        visit: "90001/02",
        requirement: WITH_SPECTRA,
        reason: "To coincide with spectra from the ground",
      },
    ],
    [
      "operations",
      "setCapacity",
      {
        firstDay: "2027-04-12",
        lastDay: "2027-04-25",
        orbitsPerDay: 0,
        reason: "A gyroscope is to be tested",
      },
    ],
  ],
  [
    [
      "program-coordinator",
      "submitProposal",
      {
        proposal: { ...ECHO, id: "90001", visits: LONGER_ECHO },
        reason: "The echo is fading more slowly than expected",
      },
    ],
  ],
  [
    [
      "long-range-planner",
      "pinPlanWindow",
      {
        visit: "90001/03",
        firstDay: "2027-05-03",
        lastDay: "2027-05-16",
        reason: "Promised to the observer",
      },
    ],
  ],
];

/** Fills an empty plan through the real commands. */
export async function seedDemo(service: Service): Promise<void> {
  const operations = new Operations(service);
  const random = new Random(1);
  await operations.importCycle(generateCycle({ opening: SHOWCASE }));
  await operations.publish(CYCLE_YEAR.firstDay);
  for (const requests of NEWS) {
    await operations.flyWeek(random);
    for (const request of requests) await operations.send(...request);
    await operations.publish(operations.plan.planningDate + 7);
  }
}
