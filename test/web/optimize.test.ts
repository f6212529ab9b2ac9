import { expect, it } from "vitest";
import { scatteredPlan } from "../scheduler/plans.ts";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { button } from "./plans.ts";

describeInBrowser("the page's figures of a whole plan", () => {
  it("shows them with a bound, and previews an optimization before it applies it", async () => {
    const { service, query } = await scatteredPlan();
    const figures = async () =>
      (await query("{ plan { quality { medianSpanDays completionBound } } }")).plan.quality;
    const before = await figures();
    const { page } = await openOn(service);
    const bar = page.getByRole("region", { name: "Quality" });
    await textOf(bar).toContain(`program ${Math.round(before.medianSpanDays)} days`);
    await page.getByRole("img", { name: "Orbits to choose from in each week." }).waitFor();
    await button(page, "How much is left to gain?").click();
    await textOf(bar).toContain(`before day ${Math.floor(before.completionBound)}`);

    const { revision } = service.history;
    await button(page, "Optimize").click();
    await button(page, "Preview").click();
    const preview = page.getByRole("region", { name: "Preview" });
    await textOf(preview).toMatch(/days → \d+ days?.*the plan was optimized/);
    const [, promised] = /→ (\d+ days?)/.exec(await preview.innerText());
    expect(service.history.revision).toBe(revision);
    await button(page, "Apply").click();
    await textOf(bar).toContain(`program ${promised}`);
    expect(service.history.revision).toBe(revision + 1);
  });
});
