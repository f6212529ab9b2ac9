import { describe, expect, it } from "vitest";
import { parseCoordinates, parsePosition } from "../../src/formats/shared/values/coordinates.ts";
import { accepted, refusals } from "./reading.ts";

const near = (ra: number, dec: number) => ({
  ra: expect.closeTo(ra, 6),
  dec: expect.closeTo(dec, 6),
});

describe("coordinates", () => {
  it.each([
    [10.5, -41.25, 10.5, -41.25],
    ["10.5", "−41.25", 10.5, -41.25],
    ["03 10 54.99", "+09 49 25.75", 47.729125, 9.8238194],
    ["3:10:54.99", "9:49:25.75", 47.729125, 9.8238194],
    ["21H54M53.43S", `-30D29'18.88"`, 328.722625, -30.4885778],
    ["21h 54m 53.43s", "−30° 29′ 18.88″", 328.722625, -30.4885778],
    ["00:00:00", "-00:30:00", 0, -0.5],
    ["6.5h", "90d", 97.5, 90],
    ["97D30'", "-0 30", 97.5, -0.5],
  ])("reads %j, %j", (ra, dec, east, north) => {
    expect(accepted(parsePosition(ra, dec))).toEqual(near(east, north));
  });

  it.each(["06 00 0.0 -00 30 0", "06:00:00, -00:30:00", "90 -0.5"])("splits %j", (text) => {
    expect(accepted(parseCoordinates(text))).toEqual(near(90, -0.5));
  });

  it("refuses both coordinates at once", () => {
    expect(refusals(parsePosition("25:00:00", 91))).toEqual([
      'INVALID_INPUT "25:00:00" is not a right ascension: it runs from 0° to 360°, or 0 to 24 hours.',
      "INVALID_INPUT 91 is not a declination: it runs from −90° to 90°.",
    ]);
    expect(refusals(parsePosition("10:61:00", "10.5 30"))).toEqual([
      'INVALID_INPUT "10:61:00" is not a right ascension: minutes and seconds run up to 60.',
      'INVALID_INPUT "10.5 30" is not a declination: only its last part can have a fraction.',
    ]);
    expect(refusals(parsePosition(Number.NaN, ""))).toEqual([
      "INVALID_INPUT NaN is not a right ascension: it runs from 0° to 360°, or 0 to 24 hours.",
      'INVALID_INPUT "" is not a declination: write it like -9.8238, -09:49:25.8 or -09 49 25.8.',
    ]);
  });
});
