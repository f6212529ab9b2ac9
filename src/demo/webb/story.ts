// Webb's demo.
import { numberWithin } from "../../domain/ids.ts";
import { orbitsOf } from "../../domain/units.ts";
import type { FileTarget, FileVisit } from "../plan-file.ts";
import type { Story } from "../story.ts";
import { WEBB } from "./community.ts";

const CATS_EYE: FileTarget = { name: "Cat's Eye Nebula", ra: 269.6392, dec: 66.633 };
const BETA_PIC: FileTarget = { name: "Beta Pictoris", ra: 86.8212, dec: -51.0665 };
const TARANTULA: FileTarget = { name: "Tarantula Nebula", ra: 84.6765, dec: -69.1009 };
const CRAB: FileTarget = { name: "Crab Nebula", ra: 83.6331, dec: 22.0145 };

const observationsOf = (target: FileTarget, ...requirements: string[][]): FileVisit[] =>
  requirements.map((each, i) => ({
    id: numberWithin(i + 1, 1),
    orbits: orbitsOf(1.5),
    target,
    requirements: each,
  }));

const ON_END = "SEQ OBS 1,2 NON-INTERRUPTIBLE";

const OPENING: Story["opening"] = [
  {
    title: "Dust forming in the Cat's Eye Nebula",
    priority: 2,
    visits: observationsOf(
      CATS_EYE,
      ["BETWEEN 11-JAN-2027 AND 25-JAN-2027"],
      ["AFTER OBS 1 BY 70D TO 85D"],
      ["AFTER OBS 2 BY 20D TO 50D"],
    ),
  },
  {
    title: "The disk of Beta Pictoris at two rolls",
    visits: observationsOf(
      BETA_PIC,
      [ON_END, "AFTER 01-MAR-2027"],
      [ON_END, "APA 10D TO 14D FROM OBS 1"],
    ),
  },
  {
    // Near the ecliptic pole the Sun is always 90° away, where a day's roll spans only 10.2°.
    title: "The Tarantula Nebula at two rolls, too far apart",
    visits: observationsOf(TARANTULA, [ON_END], [ON_END, "APA 14D TO 20D FROM OBS 1"]),
  },
  {
    title: "The Crab Nebula at opposition, outside the field of regard",
    visits: observationsOf(CRAB, ["BETWEEN 01-DEC-2027 AND 28-DEC-2027"]),
  },
];

const NEWS: Story["news"] = [
  [],
  [
    [
      "program-coordinator",
      "addConstraint",
      {
        visit: "90002:1:1",
        requirement: "APA 320D TO 340D (V3PA 315.165D TO 335.165D)",
        reason: "Keeps the disk off the boundaries of MIRI's mask",
      },
    ],
  ],
  [],
  [
    [
      "program-coordinator",
      "addConstraint",
      {
        visit: "90001:2:1",
        requirement: "AFTER 02-APR-2027",
        reason: "To coincide with spectra from the ground",
      },
    ],
    [
      "operations",
      "setCapacity",
      {
        firstDay: "2027-04-13",
        lastDay: "2027-04-16",
        orbitsPerDay: 0,
        reason: "New flight software is to be loaded",
      },
    ],
  ],
];

export const WEBB_STORY: Story = {
  community: WEBB,
  opening: OPENING,
  news: NEWS,
  firstVisit: "90001/002001",
};
