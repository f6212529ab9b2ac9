import axe from "axe-core";
import { expect, it } from "vitest";
import { describeInBrowser, open, openOn, serve } from "../support/browser.ts";
import { serviceWith, startService } from "../support/harness.ts";
import { button, M81, OLDER_RULES, planWithHistory } from "./plans.ts";

/** Every finding of any weight, in light and in dark, once `mark` is on the page. */
async function findingsAt(page, mark: string) {
  await page.locator(mark).first().waitFor();
  await page.waitForFunction(() => !document.querySelector("[aria-busy=true]"));
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const findings: string[] = [];
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const { violations } = await page.evaluate(() =>
      window.axe.run({ resultTypes: ["violations"] }),
    );
    for (const { id, impact, nodes } of violations)
      findings.push(
        `${colorScheme} ${impact} ${id}: ${nodes.map((node) => node.target).join(", ")}`,
      );
  }
  return findings;
}

describeInBrowser("the page's accessibility", () => {
  it("has no finding by axe in any view or dialog", async () => {
    const { service, send } = await planWithHistory();
    await send("createScenario", { name: "later" });
    const { page } = await openOn(service);
    for (const [view, mark] of [
      ["record", ".ranking"],
      ["plan?scenario=later", ".banner.scenario"],
      ["plan", ".visit-line .suitable"],
      ["plan?fold=1", ".group-line .unschedulable"],
      ["history?at=3", ".moves"],
      ["compare", ".visit-line .ghost"],
      ["visit?id=1/06&day=2027-06-12", ".blocking"],
      ["visit?id=1/03&day=2027-04-25", ".roll .witness"],
    ]) {
      await page.goto(new URL(`#/${view}`, page.url()).href);
      expect.soft(await findingsAt(page, mark), view).toEqual([]);
    }
    await button(page, "Fix the angle").click();
    for (const [angle, mark] of [
      ["10", "dialog .conflict"],
      ["101", ".preview"],
    ]) {
      await page.getByRole("spinbutton").fill(angle);
      await page.keyboard.press("Enter");
      expect.soft(await findingsAt(page, mark), mark).toEqual([]);
    }
    await page.keyboard.press("Escape");
    await page.keyboard.press("?");
    expect.soft(await findingsAt(page, "kbd"), "keys").toEqual([]);
  });

  it("has none in the banner of older rules, or under the newer ones", async () => {
    const { service, send } = await serviceWith([{ target: M81 }], OLDER_RULES);
    const { page } = await openOn(service, "#/visit?id=1/01&day=2027-04-25");
    expect(await findingsAt(page, ".banner button")).toEqual([]);
    await send("adoptRules");
    expect(await findingsAt(page, ".roll .track .closed")).toEqual([]);
  });

  it("has none in the token prompt or the empty plan", async () => {
    const token = "a-long-enough-token";
    const { url } = await serve((await startService()).service, {
      tokens: [{ token, actor: "planner", role: "planner" }],
    });
    const { page } = await open(url);
    expect(await findingsAt(page, "#token")).toEqual([]);
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
    expect(await findingsAt(page, "pre")).toEqual([]);
  });
});
