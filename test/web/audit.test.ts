import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { planFile, serviceWith } from "../support/harness.ts";
import { button, FIRST_FLIES, smallPlan } from "./plans.ts";

describeInBrowser("the page's answers to an auditor", () => {
  it("says why a suitable day is not planned", async () => {
    const { service } = await serviceWith([{}]);
    const { page } = await openOn(service, "#/visit?id=1/01&day=2027-10-01");
    await textOf(page.getByRole("region", { name: "Can it start on" })).toMatch(
      /Not planned\..*The best window that holds that day is .* scores less on/,
    );
  });

  it("gives the track record, with each miss", async () => {
    const { service, send } = await smallPlan();
    const { page } = await openOn(service, "#/record");
    await textOf(page.getByRole("heading")).toBe("There is no track record yet");
    await send("recordExecutionTime", FIRST_FLIES);
    await send("recordExecutionTime", { visit: "1/02", start: "2027-12-01" });
    await textOf(page.locator("main")).toMatch(
      /Flown 2 In their first published window 1 \(50%\).*1\/02 flew on 1 Dec 2027\. LRP 1 first gave it 6 Nov – 10 Nov 2027/,
    );
  });

  it("records a flight that failed", async () => {
    const { service, visit } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/01&day=2027-11-02");
    await button(page, "Record an execution").click();
    await page.getByLabel("It flew and failed").check();
    await button(page, "Preview").click();
    await page.getByRole("region", { name: "Preview" }).waitFor();
    await button(page, "Apply").click();
    await textOf(page.locator(".summary")).toContain("Flew and failed 2 Nov 2027");
    expect(await visit("1/01", "execution { failed }")).toEqual({ execution: { failed: true } });
  });

  it("names the file behind a change", async () => {
    const { service, send } = await smallPlan();
    const text = JSON.stringify(planFile([{}]));
    const { revision } = await send("importFile", { name: "<i>revised.json", text });
    const { page } = await openOn(service, `#/history?at=${revision}`);
    await textOf(page.locator("main")).toMatch(/<i>revised\.json.*[0-9a-f]{12}/);
  });
});
