// The paper's examples as visits of a plan file.
import { day } from "./harness.ts";

export const between = (first: number, last: number) => `BETWEEN ${day(first)} AND ${day(last)}`;
/** The same, to the end of the last day. */
export const during = (first: number, last: number) => `${between(first, last)}T23:59:59Z`;
export const window = (first: number, last: number) => [
  { start: day(first), end: `${day(last)}T23:59:59Z` },
];
export const roll = (first: number, last: number, from: number, to: number) =>
  Array.from({ length: last - first + 1 }, (_, i) => ({ day: day(first + i), from, to }));

export const SECTION_4 = [
  { requirements: [between(305, 311)] },
  { requirements: [between(308, 314), "AFTER Visit1 by 5 to 10 Days"] },
];

export const SECTION_4_3 = [
  { rollRanges: roll(302, 311, 23, 42), requirements: ["ORIENT 30deg. TO 40deg."] },
  { rollRanges: roll(308, 316, 30, 41), requirements: ["SAME ORIENT AS Visit1"] },
  {
    rollRanges: [...roll(340, 349, 38, 52), ...roll(350, 350, 51, 55)],
    requirements: ["ORIENT 10deg. FROM Visit2"],
  },
];

const POLE = { name: "North ecliptic pole", ra: 270, dec: 66.56 };

export const SECTION_4_5 = [
  { target: POLE },
  { target: POLE, requirements: ["AFTER Visit1 by 80 to 90 Days", "ORIENT 180deg. FROM Visit1"] },
];
