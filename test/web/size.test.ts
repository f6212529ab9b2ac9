import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { startService } from "../support/harness.ts";
import { rowOf, visitsShown } from "./plans.ts";

/** Proposals of 26 calibrations each on a short horizon, which are quick to plan. */
async function planOf(visits: number) {
  const { service, load } = await startService();
  await load({
    horizon: { firstDay: "2027-01-04", lastDay: "2027-01-17" },
    proposals: Array.from({ length: visits / 26 }, (_, p) => ({
      id: `${p + 1}`,
      visits: Array.from({ length: 26 }, (_, v) => ({ id: `${v + 11}`, orbits: 0.001 })),
    })),
  });
  return service;
}

describeInBrowser("the page with a large plan", () => {
  it("draws 2,444 visits after eight requests to the API", async () => {
    const { page, operations } = await openOn(await planOf(2444));
    await textOf(page.locator("output")).toBe("2,444 visits");
    await rowOf(page, "1/11").locator(".suitable").waitFor();
    await page.getByText("Live").waitFor();
    expect(
      operations
        .map(({ name }) => name)
        .sort()
        .join(" "),
    ).toBe("Changes PlanLoad PlanVisits PlanVisits PlanVisits Scenarios Session Suitability");
  });

  it("draws only the rows in sight of 24,440, and asks only for their suitability", async () => {
    const { page, operations } = await openOn(await planOf(24_440));
    await textOf(page.locator("output")).toBe("24,440 visits");
    const grid = page.getByRole("treegrid");
    expect(await grid.getAttribute("aria-rowcount")).toBe(`${24_440 + 940}`);
    for (const [scroll, visit] of [
      [() => grid.press("Home"), "1/11"],
      [() => grid.evaluate((list) => list.scrollTo({ top: list.scrollHeight / 2 })), "471/11"],
      [() => grid.press("End"), "940/36"],
    ] as const) {
      await scroll();
      await expect.poll(() => visitsShown(page)).toContain(visit);
      await rowOf(page, visit).locator(".suitable").waitFor();
      expect(await page.getByRole("row").count()).toBeLessThan(45);
    }
    const asked = operations.filter(({ name }) => name === "Suitability");
    expect(new Set(asked.flatMap(({ variables }) => variables.ids)).size).toBeLessThan(3 * 45);
  });
});
