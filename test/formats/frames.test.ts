import { describe, expect, it } from "vitest";
import { parseCoordinates, parsePosition } from "../../src/formats/shared/values/coordinates.ts";
import { frameNamed } from "../../src/formats/shared/values/frames.ts";
import { arcsecondsFrom } from "./positions.ts";
import { accepted, errorsOf, read, sample, visitsOf, warningsOf } from "./reading.ts";

describe("other frames", () => {
  // The last two figures are astropy's, for the same conversion to ICRS.
  it.each([
    ["B1950", 82.875, 21.98333, 83.627266, 22.016049],
    ["B1950", 359.9, -0.1, 0.540682, 0.178409],
    ["B1950", 10, 89.9, 174.629969, 89.819181],
    ["1900", 200, -45, 201.479821, -45.520832],
    ["J1975", 120, 60, 120.528187, 59.929856],
    ["galactic", 184.5575, -5.7844, 83.633068, 22.014441],
    ["galactic", 0, 0, 266.404988, -28.936178],
    ["galactic", -57, 90, 192.859478, 27.128252],
    ["ecliptic", 84.0976, -1.2945, 83.633188, 22.014427],
  ])("%s %d %d is converted to within an arcsecond", (name, east, north, ra, dec) => {
    const found = accepted(parsePosition(east, north, { frame: frameNamed(name) }));
    expect(arcsecondsFrom(ra, dec, found)).toBeLessThan(1);
  });

  it("may follow the coordinates", () => {
    expect(parseCoordinates("05 31 30 +21 59 00 (B1950)")).toEqual(
      parsePosition(82.875, "21:59", { frame: frameNamed("FK4") }),
    );
  });

  it.each(["program.apt", "program.pro", "program.prop"])("are converted in %s", (name) => {
    const text = sample(name).includes("J2000")
      ? sample(name).replace("J2000", "B1950")
      : sample(name).replace(/<EquatorialPosition [^>]*>/, "$&<Equinox>B1950</Equinox>");
    const { position } = visitsOf(read(text))["90210/01"].target ?? {};
    const wanted = accepted(parsePosition(90, -0.5, { frame: frameNamed("B1950") }));
    expect(position).toEqual(wanted);
    expect(wanted.ra).toBeCloseTo(90.64, 2);
    expect(warningsOf(text)).toEqual(warningsOf(sample(name)));
    expect(errorsOf(text.replace("B1950", "TODAY"))[0]).toMatch(
      /an equinox such as .* found "TODAY"/,
    );
  });

  it("include the galaxy's in a program", () => {
    const text =
      "Target_Number: 1\nTarget_Name: A\nPosition: L-II=184.5575D +/- 1', B-II=-5.7844D\nVisit_Number: 1\nTarget_Name: A";
    expect(
      arcsecondsFrom(83.6331, 22.0145, visitsOf(read(text))["f/01"].target?.position),
    ).toBeLessThan(1);
  });
});
