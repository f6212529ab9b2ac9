// Hubble's demo, on which the examples of the manual run.
import type { Story } from "../story.ts";
import { HUBBLE } from "./community.ts";
import { ECHO, SHOWCASE } from "./showcase.ts";

const [FIRST, SECOND, THIRD] = ECHO.visits;
const WITH_SPECTRA = "AFTER 02-APR-2027";
const LONGER_ECHO = [
  FIRST,
  { ...SECOND, requirements: [...SECOND.requirements, WITH_SPECTRA] },
  { ...THIRD, orbits: 3, requirements: ["AFTER 02 BY 52D TO 65D"] },
];

const NEWS: Story["news"] = [
  [],
  [
    [
      "program-coordinator",
      "fixOrientAngle",
      { visit: "90002/01", angle: 335, reason: "Keeps a bright star off the detector" },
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
        firstDay: "2027-05-26",
        lastDay: "2027-05-29",
        reason: "Promised to the observer",
      },
    ],
  ],
];

export const HUBBLE_STORY: Story = {
  community: HUBBLE,
  opening: SHOWCASE,
  news: NEWS,
  firstVisit: "90001/02",
};
