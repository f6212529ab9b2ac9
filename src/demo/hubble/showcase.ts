// The demo's first proposals, 90001 to 90004, which its history and the docs refer to.
import type { FileProposal, FileTarget, FileVisit } from "../plan-file.ts";

const M81: FileTarget = { name: "M81", ra: 148.8882, dec: 69.0653 };
const CATS_EYE: FileTarget = { name: "Cat's Eye Nebula", ra: 269.6392, dec: 66.633 };
const OMEGA_CEN: FileTarget = { name: "Omega Centauri", ra: 201.697, dec: -47.4795 };
const CRAB: FileTarget = { name: "Crab Nebula", ra: 83.6331, dec: 22.0145 };

const visitsOf = (target: FileTarget, ...requirements: string[][]): FileVisit[] =>
  requirements.map((each, i) => ({ id: `0${i + 1}`, orbits: 2, target, requirements: each }));

export const ECHO: Omit<FileProposal, "id"> = {
  title: "A light echo in M81",
  priority: 2,
  visits: visitsOf(
    M81,
    ["BETWEEN 11-JAN-2027 AND 25-JAN-2027"],
    ["AFTER 01 BY 70D TO 85D"],
    ["AFTER 02 BY 20D TO 50D"],
  ),
};

export const SHOWCASE: readonly Omit<FileProposal, "id">[] = [
  ECHO,
  {
    title: "A mosaic of Omega Centauri",
    visits: visitsOf(
      OMEGA_CEN,
      ["AFTER 01-MAR-2027"],
      ["SAME ORIENT AS 01"],
      ["SAME ORIENT AS 01"],
    ),
  },
  {
    // The paper's 4.5: at the ecliptic pole, half a turn takes half a year.
    title: "The Cat's Eye Nebula from both sides, too soon",
    visits: visitsOf(CATS_EYE, [], ["AFTER 01 BY 80D TO 90D", "ORIENT 180D TO 180D FROM 01"]),
  },
  {
    title: "Wisps in the Crab Nebula, too near the Sun",
    visits: visitsOf(CRAB, [], ["BETWEEN 01-SEP-2027 AND 15-SEP-2027", "AFTER 01 BY 60D TO 90D"]),
  },
];
