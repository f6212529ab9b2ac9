import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { planFile, startService } from "../support/harness.ts";
import { button, dropFile, smallPlan, visitsShown } from "./plans.ts";

const previewIn = (page) => page.getByRole("region", { name: "Preview" });

async function write(page, command: string, fields: Record<string, string> = {}) {
  await button(page, command).first().click();
  for (const [label, text] of Object.entries(fields))
    await page.getByRole("dialog").getByLabel(label).fill(text);
  if (Object.keys(fields).length > 0) await page.keyboard.press("Enter");
}

/** What a screen reader says of a field, which is also what stands under it. */
const descriptionOf = (field) =>
  field.evaluate((input) =>
    input.ariaDescribedByElements.map((part) => part.textContent).join(" "),
  );

describeInBrowser("the page's commands", () => {
  it("records nothing until a preview is applied", async () => {
    const { service, query } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/01");
    await button(page, "Add a constraint").click();
    await page.keyboard.type("AFTER 2027.307");
    expect(await button(page, "Apply").isDisabled()).toBe(true);
    await page.keyboard.press("Enter");
    await textOf(previewIn(page)).toMatch(
      /2 windows would change.*1\/02 narrowed to 8–10 Nov 2027/,
    );
    expect(service.history.revision).toBe(2);

    await page.getByRole("textbox", { name: "Requirement" }).fill("AFTER 2027.308");
    await expect.poll(() => button(page, "Apply").isDisabled()).toBe(true);
    await button(page, "Preview").click();
    await previewIn(page).waitFor();
    await page.getByLabel("Reason").fill("The PI asked");
    await button(page, "Apply").click();
    await textOf(page.locator(".summary")).toContain("Plan window 4 Nov – 5 Nov 2027");
    expect((await query("{ plan { lastChange { revision reason } } }")).plan.lastChange).toEqual({
      revision: 3,
      reason: "The PI asked",
    });
    await textOf(page.locator(":focus")).toBe("Add a constraint…");
  });

  it("shows a refusal, with its conflict, beside the field at fault", async () => {
    const { service } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/02");
    await write(page, "Add a constraint", { Requirement: "BEFORE 2027.309" });
    const field = page.locator("[aria-invalid=true]");
    expect(await descriptionOf(field)).toMatch(
      /Refused\..*AFTER 01 BY 5D TO 10D.*Any one of these would do/s,
    );
    expect(await field.inputValue()).toBe("BEFORE 2027.309");
    expect(await button(page, "Apply").isDisabled()).toBe(true);
    await page.getByLabel("Accept it even if").check();
    await button(page, "Preview").click();
    await textOf(previewIn(page)).toContain("Unschedulable.");
    await page.keyboard.press("Escape");

    await write(page, "Capacity", {
      "First day": "2027.100",
      "Last day": "someday",
      "Orbits a day": "0",
    });
    expect(await field.inputValue()).toBe("someday");
    expect(await descriptionOf(field)).toContain("someday");
    expect(service.history.revision).toBe(2);
  });

  it("previews again, and applies nothing, if the plan changed under a preview", async () => {
    const { service, send } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/01");
    await write(page, "Put on hold");
    await textOf(previewIn(page)).toContain("on revision 2");
    await send("holdVisit", { visit: "1/03" });
    await button(page, "Apply").click();
    await textOf(page.getByRole("dialog")).toMatch(/nothing was applied.*on revision 3/);
    expect(service.history.revision).toBe(3);
  });

  it("sends each of its other commands", async () => {
    const { service, query, visit } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/03");
    const steps = [
      ["fixOrientAngle", "Fix the angle", { Angle: "120.5" }],
      ["releaseOrientAngle", "Release the angle"],
      ["removeConstraint", "Remove"],
      ["pinPlanWindow", "Pin the plan window", { Reason: "As it is" }],
      ["unpinPlanWindow", "Unpin"],
      [
        "recordExecutionTime",
        "Record an execution",
        { Start: "2027.100:16:30:00", "Angle flown": "121" },
      ],
      ["retractExecution", "Retract"],
      ["holdVisit", "Put on hold"],
      ["releaseVisit", "Release from hold"],
      ["withdrawVisit", "Withdraw"],
      [
        "setCapacity",
        "Capacity",
        { "First day": "2027.100", "Last day": "2027.101", "Orbits a day": "0" },
      ],
      ["publishLrp", "Publish", { "Planning date": "2027-02-01" }],
    ] as const;
    for (const [command, label, fields] of steps) {
      await write(page, label, fields);
      await button(page, "Apply").click();
      await expect
        .poll(async () => (await query("{ plan { lastChange { command } } }")).plan.lastChange)
        .toEqual({ command });
      if (command === "fixOrientAngle")
        expect(await visit("1/03", "fixedOrient")).toEqual({ fixedOrient: 120.5 });
      if (command === "recordExecutionTime")
        expect((await visit("1/03", "execution { start orient }")).execution).toEqual({
          start: "2027-04-10T16:30:00Z",
          orient: 121,
        });
    }
    await textOf(page.getByLabel("Plan shown")).toContain("LRP 2");
    expect((await query("{ plan { planningDate } }")).plan.planningDate).toBe("2027-02-01");
  });

  it("says how to load an empty plan, and takes a file that is dropped on it", async () => {
    const { service } = await startService();
    const { page } = await openOn(service);
    await textOf(page.getByRole("main")).toMatch(/The plan is empty.*Drop a file/);
    await dropFile(page, "broken.json", '{ "proposals": [');
    await textOf(page.getByRole("alert")).toContain("broken.json");

    const target = { name: "η Carinae", ra: 161.265, dec: -59.684 };
    await dropFile(page, "plan.json", JSON.stringify(planFile([{ target }, {}])));
    await textOf(previewIn(page)).toContain("2 windows would change");
    expect(service.history.revision).toBe(0);
    await button(page, "Apply").click();
    await expect.poll(() => visitsShown(page)).toEqual(["1/01", "1/02"]);
    await textOf(page.getByRole("treegrid")).toContain("η Carinae");
  });
});
