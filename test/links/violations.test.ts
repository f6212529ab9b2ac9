import { expect, test } from "vitest";
import { serviceWith } from "../support/harness.ts";

test.each([
  [false, "was executed"],
  [true, "flew and failed"],
])("a flight that misses its window by hours is told the nearest start", async (failed, flown) => {
  const { send, visit } = await serviceWith([
    { target: undefined, requirements: ["BETWEEN 2027-02-01T08:00:00Z AND 2027-02-01T12:00:00Z"] },
  ]);
  await send("recordExecutionTime", { visit: "1/01", start: "2027-02-01T05:30:00Z", failed });
  const { violations } = await visit("1/01", "violations { message }");
  expect(violations.at(-1).message).toBe(
    `1/01 ${flown} on 1 Feb 2027 05:30:00, but that is outside its plan window of 1 Feb 2027, in which the nearest start is 1 Feb 2027 08:00:00.`,
  );
});
