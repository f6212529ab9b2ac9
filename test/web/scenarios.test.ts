import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { button, FIRST_FLIES, smallPlan, standingOf } from "./plans.ts";

const bannerOf = (page) => page.locator(".banner.scenario");
const previewIn = (page) => page.getByRole("region", { name: "Preview" });

async function previewAndApply(page) {
  await page.getByRole("dialog").getByRole("button", { name: "Preview" }).click();
  await previewIn(page).waitFor();
  await page.getByRole("dialog").getByRole("button", { name: "Apply" }).click();
}

/** The scenario "later" holds 1/02 back to 9 November. */
async function planWithScenario() {
  const harness = await smallPlan();
  await harness.send("createScenario", { name: "later" });
  const input = { scenario: "later", visit: "1/02", requirement: "AFTER 2027.313" };
  await harness.send("addConstraint", input);
  return harness;
}

describeInBrowser("the page's scenarios", () => {
  it("starts one, and sends it the commands that are given while it is shown", async () => {
    const { service, query } = await smallPlan();
    const { page } = await openOn(service, "#/plan");
    await button(page, "Start a scenario").click();
    await page.getByRole("textbox", { name: "Name" }).fill("<b>what if");
    await previewAndApply(page);
    await textOf(bannerOf(page)).toContain("Scenario “<b>what if”, not the live plan. 0 commands");

    await page.getByRole("link", { name: "1/01" }).click();
    await button(page, "Put on hold").click();
    await previewAndApply(page);
    await textOf(page.locator(".summary")).toContain("On hold");
    await textOf(bannerOf(page)).toContain("1 command from revision 2. It is up to date.");
    expect(await query("{ plan { revision } scenarios { commandCount } }")).toEqual({
      plan: { revision: 2 },
      scenarios: [{ commandCount: 1 }],
    });

    await page.getByLabel("Scenario shown").selectOption("The live plan");
    await textOf(page.locator(".summary")).toContain("Planned");
    expect(await bannerOf(page).count()).toBe(0);
  });

  it("tells the plan from a scenario that is at the same revision", async () => {
    const { service, send } = await planWithScenario();
    await send("recordExecutionTime", FIRST_FLIES);
    const { page } = await openOn(service, "#/plan?scenario=later");
    await expect.poll(() => standingOf(page, "1/02")).toContain("9 Nov – 10 Nov 2027");
    await page.getByRole("link", { name: "Go to the live plan" }).click();
    await expect.poll(() => standingOf(page, "1/02")).toContain("7 Nov – 10 Nov 2027");
  });

  it("compares one with the plan, brings it up to date, and applies it", async () => {
    const { service, send, query } = await planWithScenario();
    const { page } = await openOn(service, "#/plan?scenario=later");
    await page.getByRole("link", { name: "Compare with the plan" }).click();
    await expect.poll(() => standingOf(page, "1/02")).toMatch(/6 Nov.*9 Nov/);

    await send("holdVisit", { visit: "1/03" });
    await textOf(bannerOf(page)).toContain("The plan has moved on by 1 revision.");
    await button(page, "Update…").click();
    await previewAndApply(page);
    await textOf(bannerOf(page)).toContain("1 command from revision 3. It is up to date.");

    await button(page, "Apply to the plan…").click();
    await textOf(previewIn(page)).toContain("1/02 narrowed to 9–10 Nov 2027");
    expect(service.history.revision).toBe(3);
    await page.getByRole("dialog").getByRole("button", { name: "Apply" }).click();
    await textOf(page.locator(".toast")).toContain("Recorded as revision 4.");
    expect(await bannerOf(page).count()).toBe(0);
    const { plan } = await query("{ plan { lastChange { appliedScenario } } }");
    expect(plan.lastChange.appliedScenario).toBe("later");

    await page.getByLabel("Scenario shown").selectOption("later");
    await textOf(bannerOf(page)).toContain("It was applied in revision 4.");
    expect(await button(page, "Import").count()).toBe(0);
  });

  it("does not apply commands that came after the preview", async () => {
    const { service, send } = await planWithScenario();
    const { page } = await openOn(service, "#/plan?scenario=later");
    await button(page, "Apply to the plan…").click();
    await previewIn(page).waitFor();
    await send("holdVisit", { scenario: "later", visit: "1/03" });
    await page.getByRole("dialog").getByRole("button", { name: "Apply" }).click();
    await textOf(page.getByRole("dialog")).toContain("The scenario is at revision 4, and not 3.");
    expect(service.history.revision).toBe(2);
  });

  it("discards one, and says so to whoever still has its address", async () => {
    const { service } = await planWithScenario();
    const { page } = await openOn(service, "#/plan?scenario=later");
    await button(page, "Discard…").click();
    await previewAndApply(page);
    await textOf(page.locator(".toast")).toContain("The scenario was discarded.");
    await page.goBack();
    await textOf(page.getByRole("heading")).toBe("There is no scenario “later”");
  });
});
