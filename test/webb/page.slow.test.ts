import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { startService } from "../support/harness.ts";
import { button, dropFile, rowOf } from "../web/plans.ts";
import { EXAMPLE, planOf } from "./program.ts";

const HUBBLES_WORDS = /orbit|\borient\b/i;

describeInBrowser("a Webb plan on the page", () => {
  it("is begun by a dropped program, and takes its capacity in hours", async () => {
    const { service } = await startService();
    const { page } = await openOn(service);
    await button(page, "Import").first().waitFor();
    await dropFile(page, "webb.xml", EXAMPLE);
    await button(page, "Apply").click();
    await textOf(rowOf(page, "9001/001001")).toContain("1.5 h");

    await button(page, "Capacity").click();
    await page.getByLabel("First day").fill("2027-09-01");
    await page.getByLabel("Last day").fill("2027-09-07");
    await page.getByLabel("Hours a day").fill("16");
    await button(page, "Preview").click();
    await button(page, "Apply").click();
    await expect.poll(() => service.history.present.knownSetup.capacity[0]?.orbitsPerDay).toBe(10);
    await textOf(page.locator("body")).not.toMatch(HUBBLES_WORDS);
  });

  it("shows a visit, by STScI's id, in Webb's words", async () => {
    const { page } = await openOn((await planOf(EXAMPLE)).service, "#/visit?id=9001:2:1");
    await textOf(page.getByRole("list", { name: "Constraints" })).toContain("Field of regard");
    await button(page, "Add a constraint").click();
    await textOf(page.getByRole("dialog")).toContain("V3PA 30D TO 40D");
    await textOf(page.locator("body")).not.toMatch(HUBBLES_WORDS);
  });
});
