import { describe, expect, it } from "vitest";
import { parseDay, parseInstant, parseInstantOn } from "../../src/formats/shared/values/dates.ts";
import { accepted, at, on, refusals } from "./reading.ts";

describe("dates", () => {
  it.each([
    ["01-SEP-2012:04:05:06", "2012-09-01T04:05:06Z"],
    ["1-sep-2012", "2012-09-01"],
    ["01 Aug 2017", "2017-08-01"],
    ["2027.217", "2027-08-05"],
    ["2027.217:16:30:00", "2027-08-05T16:30:00Z"],
    ["2024.366", "2024-12-31"],
    ["Aug 5, 2027", "2027-08-05"],
    ["September 6, 2022 4:30:40 PM", "2022-09-06T16:30:40Z"],
    ["Jul 6, 2022 12:10 am", "2022-07-06T00:10:00Z"],
    ["2027-08-05 16:30", "2027-08-05T16:30:00Z"],
    ["2027-08-05T23:59:59.999Z", "2027-08-05T23:59:59Z"],
    ["2027-08-05T01:00:00+05:30", "2027-08-04T19:30:00Z"],
    ["2027-08-05T22:00:00−0400", "2027-08-06T02:00:00Z"],
    ["20270805T163000Z", "2027-08-05T16:30:00Z"],
    ["2016-12-31T23:59:60Z", "2016-12-31T23:59:59Z"],
    ["25/03/2027", "2027-03-25"],
    ["3/25/2027", "2027-03-25"],
    ["1970-01-01", "1970-01-01"],
    ["2199-12-31T23:59:59Z", "2199-12-31T23:59:59Z"],
  ])("reads %s", (text, iso) => {
    expect(accepted(parseInstant(text))).toBe(at(iso));
  });

  const spellings =
    "write it like 2027-08-05, 2027-08-05T16:30:00Z, 05-AUG-2027:16:30:00 or 2027.217.";

  it.each([
    ["2025.366", "2025 has days 1 to 365."],
    ["2027.21", "a day of the year has three digits, like 2027.021 or 2027.210."],
    ["2027-02-29", "February 2027 has days 1 to 28."],
    ["2027-13-01", "there is no month 13."],
    ["01-SPE-2027", 'there is no month "SPE". Did you mean "Sep"?'],
    ["01-SEP-27", "write the year with four digits."],
    [
      "03/04/2027",
      "it is ambiguous, and could be 3 April or 4 March. Write it year first, like 2027-08-05.",
    ],
    [
      "46604.5",
      "it looks like a spreadsheet's count of days, or an MJD. Write it like 2027-08-05.",
    ],
    ["2027-08-05T25:00", "there is no such time of day."],
    ["2027-08-05 16:30 IST", 'the zone "IST" is not known. Give UTC, or an offset such as -04:00.'],
    ["", spellings],
    ["1969-12-31T23:59:59Z", "dates run from 1970 to 2199."],
    ["0099-01-01", "dates run from 1970 to 2199."],
    ["2200-01-01", "dates run from 1970 to 2199."],
  ])("refuses %j", (text, reason) => {
    expect(refusals(parseInstant(text))).toEqual([
      `INVALID_DATE "${text}" is not a date: ${reason}`,
    ]);
  });

  it.each([
    [{}, "2027-08-05 12:30 EDT", "2027-08-05T16:30:00Z"],
    [{}, "Thursday, August 5, 2027 9:30 AM PDT", "2027-08-05T16:30:00Z"],
    [{}, "2027-08-05 12:30 UTC-4", "2027-08-05T16:30:00Z"],
    [{}, "2027-08-05T16:31:09 TT", "2027-08-05T16:30:00Z"],
    [{}, "MJD 61622.6875", "2027-08-05T16:30:00Z"],
    [{}, "JD2461623.1875", "2027-08-05T16:30:00Z"],
    [{ ahead: -4 * 3600 }, "2027-08-05 22:30", "2027-08-06T02:30:00Z"],
    [{ ahead: -4 * 3600 }, "2027-08-05T22:30Z", "2027-08-05T22:30:00Z"],
    [{ ahead: 9 * 3600 }, "2027-08-05", "2027-08-05T00:00:00Z"],
    [{ count: "mjd" }, "6.16226875e+04", "2027-08-05T16:30:00Z"],
    [{ count: "mjd", ahead: 37 }, "61622.6875", "2027-08-05T16:29:23Z"],
    [{ count: "unix" }, "86400", "1970-01-02T00:00:00Z"],
  ] as const)("on the clock %j, reads %s", (clock, text, iso) => {
    expect(parseInstantOn(clock, text)).toEqual({ ok: true, value: Date.parse(iso) / 1000 });
  });

  it("takes the UTC day of a time", () => {
    expect(accepted(parseDay("2027-12-31T23:59:59Z"))).toBe(on("2027-12-31"));
    expect(accepted(parseDay("2027-12-31T23:00:00-02:00"))).toBe(on("2028-01-01"));
  });
});
