import { expect, test } from "vitest";
import { elementSet } from "../../src/domain/sky/observatory.ts";
import { elementSetOfTle } from "../../src/domain/sky/tle.ts";
import { at } from "./direct.ts";

// Made up, in the likeness of Hubble's.
const ONE = "1 20580U 90037B   27032.50000000  .00005000  00000-0  20000-3 0  9993";
const TWO = "2 20580  28.4700 123.4567 0002500  90.0000 270.0000 15.33000000123458";

function signed(line: string): string {
  const digits = line.slice(0, 68).replaceAll("-", "1").replace(/\D/g, "");
  return line.slice(0, 68) + ([...digits].reduce((sum, digit) => sum + Number(digit), 0) % 10);
}

function messagesOf(line1: string, line2: string): string[] {
  const result = elementSetOfTle(line1, line2);
  return result.ok ? [] : result.errors.map(({ message }) => message);
}

test("a TLE gives an element set that can be stored, whatever space is around its lines", () => {
  const value = {
    epoch: at("2027-02-01T12:00:00Z"),
    inclinationDegrees: 28.47,
    nodeDegrees: 123.4567,
    revolutionsPerDay: 15.33,
  };
  expect(elementSetOfTle(`${ONE}\r\n`, `  ${TWO}`)).toEqual({ ok: true, value });
  expect(elementSet.parse(value)).toEqual(value);
});

test("years from 57 are of the last century", () => {
  expect(elementSetOfTle(signed(ONE.replace("27032", "99032")), TWO)).toMatchObject({
    value: { epoch: at("1999-02-01T12:00:00Z") },
  });
});

test("a mistyped digit and a cut line are both reported", () => {
  const mistyped = ONE.replace("27032", "27033");
  expect(messagesOf(mistyped, "2 20580  28.4700")).toEqual([
    `Line 1 of the TLE, "${mistyped}", ends in "3", but its checksum is 4.`,
    'Line 2 of the TLE, "2 20580  28.4700", has 16 characters and must have 69.',
  ]);
});

test("lines in the wrong order are refused", () => {
  expect(messagesOf(TWO, ONE)).toEqual([
    `Line 1 of the TLE, "${TWO}", must begin with "1 ".`,
    `Line 2 of the TLE, "${ONE}", must begin with "2 ".`,
  ]);
});

test.each([
  ["20580", "25544", `The TLE's lines are of two satellites, "20580" and "25544".`],
  [
    "123.4567",
    "423.4567",
    'The node in columns 18 to 25 of line 2 of the TLE, "423.4567", must be a number from 0 to 360.',
  ],
  [
    "28.4700",
    "       ",
    'The inclination in columns 9 to 16 of line 2 of the TLE, "", must be a number from 0 to 180.',
  ],
  [
    "0002500",
    "7000000",
    "The TLE's eccentricity is 0.7, but the orbit is modelled as a circle, so it must be at most 0.01.",
  ],
])("%s changed to '%s' is refused", (old, changed, message) => {
  expect(messagesOf(ONE, signed(TWO.replace(old, changed)))).toEqual([message]);
});
