import { expect, it } from "vitest";
import { describeInBrowser, openOn, textOf } from "../support/browser.ts";
import { planFile, startService } from "../support/harness.ts";
import { button, planWithHistory, rowOf, smallPlan, standingOf, visitsShown } from "./plans.ts";

describeInBrowser("the page's views", () => {
  it("draws windows over suitability, and the load, where the axis says", async () => {
    const { service } = await planWithHistory();
    const { page } = await openOn(service, "#/plan?start=2027-11-01&end=2027-11-11");
    expect(await standingOf(page, "1/02")).toBe(
      "Planned 7 Nov – 10 Nov 2027 (2027.311 – 2027.314)",
    );
    expect(await standingOf(page, "1/01")).toBe("Executed 2 Nov 2027 00:00 (2027.306)");
    const track = await page.locator(".axis .track").boundingBox();
    const daysIn = async (mark) => {
      const { x, width } = await mark.boundingBox();
      return [x, x + width].map((edge) => Math.round(((edge - track.x) / track.width) * 100) / 10);
    };
    expect(await daysIn(rowOf(page, "1/02").locator(".window"))).toEqual([6, 10]);
    expect(await daysIn(rowOf(page, "1/02").locator(".suitable"))).toEqual([6, 10]);
    const week = page.locator("g", { hasText: "Week of 1 Nov 2027 (2027.305)" }).locator(".load");
    expect(await daysIn(week)).toEqual([0, 7]);
    expect(await rowOf(page, "1/05").locator(".held").count()).toBe(1);
    expect(await rowOf(page, "1/06").locator(".unschedulable").count()).toBe(1);
  });

  it("keeps the search, the filters and the zoom in the URL", async () => {
    const { page } = await openOn((await smallPlan()).service);
    await page.getByRole("searchbox").fill("m81");
    await expect.poll(() => visitsShown(page)).toEqual(["1/03", "1/04"]);
    await page.getByRole("searchbox").fill("");
    await button(page, "On hold").click();
    await button(page, "Unschedulable").click();
    await button(page, "Zoom in").click();
    await expect
      .poll(() => new URL(page.url()).hash)
      .toBe("#/plan?status=on_hold,unschedulable&start=2027-04-02T06:00Z&end=2027-10-01T18:00Z");
    await page.reload();
    await expect.poll(() => visitsShown(page)).toEqual(["1/05", "1/06"]);
    await page.goto(page.url().replace(/\?.*/, "?inview=1&start=2027-11-08&end=2027-11-09"));
    await expect.poll(() => visitsShown(page)).toEqual(["1/02"]);
  });

  it("pans on a drag without opening the visit under it", async () => {
    const { page } = await openOn(
      (await smallPlan()).service,
      "#/plan?start=2027-11-01&end=2027-11-11",
    );
    const { x, y, width } = await rowOf(page, "1/02").getByRole("img").boundingBox();
    await page.mouse.move(x + width / 4, y + 10);
    await page.mouse.down();
    await page.mouse.move(x + (width * 4) / 5, y + 10, { steps: 3 });
    await page.mouse.up();
    await expect.poll(() => page.url()).toMatch(/#\/plan\?start=2027-10-26T1.*end=2027-11-05T1/);
  });

  it("goes by keyboard from a search to a visit's day, and back", async () => {
    const { page } = await openOn((await smallPlan()).service);
    await rowOf(page, "1/02").waitFor();
    await page.keyboard.press("/");
    await page.keyboard.type("1/02");
    for (const key of ["Enter", "ArrowDown", "Enter"]) await page.keyboard.press(key);
    await page.getByRole("slider").press("Enter");
    await textOf(page.getByRole("table", { name: "Witness" })).toMatch(/1\/02 6 Nov 2027/);
    await page.keyboard.press("ArrowLeft");
    await textOf(page.getByRole("region", { name: "Can it start on" })).toContain("Not suitable.");
    await page.goBack();
    await textOf(page.locator(":focus [aria-selected=true]")).toContain("1/02");
    await page.keyboard.press("Home");
    await page.keyboard.press("Enter");
    await expect.poll(() => visitsShown(page)).toEqual([]);
  });

  it("shows a visit's constraints, roll and links, and answers for a day that is clicked", async () => {
    const { service, visit } = await smallPlan();
    const { page } = await openOn(service, "#/visit?id=1/03");
    const lanes = page.getByRole("list", { name: "Constraints" });
    await textOf(lanes).toMatch(/Sun.*ORIENT 100D TO 140D.*Suitability and plan window.*1\/04/);
    const roll = page.getByRole("img", { name: "Roll against time" });
    const [legal, feasible] = await Promise.all(
      [".suitable", ".feasible"].map((mark) => roll.locator(mark).boundingBox()),
    );
    expect(feasible.height / legal.height).toBeCloseTo(40 / 360, 1);
    const { assignedOrient } = await visit("1/03", "assignedOrient");
    await textOf(page.locator(".roll")).toContain(`Assigned angle, ${assignedOrient}°`);
    expect(await page.locator(".link-graph .orient-link title").textContent()).toBe(
      "1/04: SAME ORIENT AS 03",
    );

    const answer = page.getByRole("region", { name: "Can it start on" });
    await page.mouse.click(feasible.x + feasible.width / 2, feasible.y);
    await textOf(answer).toMatch(/Suitable\..*1\/03 .*1\/04 /);
    await page.getByRole("textbox", { name: "Day" }).fill("2027.250");
    await textOf(answer).toContain("Not suitable. 1/03 cannot start on 7 Sep 2027");
    await textOf(lanes.locator(".blocking").first()).toContain("in the conflict");
  });

  it("tells a visit's moves, with the old window beside the new", async () => {
    const { page } = await openOn((await planWithHistory()).service, "#/visit?id=1/02");
    const last = page.getByRole("region", { name: "How it got here" }).locator(".chapter").nth(1);
    await textOf(last).toMatch(
      /Was 6 Nov – 10 Nov 2027 Now 7 Nov – 10 Nov 2027 .*1\/01 was executed.*Flown early/,
    );
    expect(await last.locator(".ghost, .window").count()).toBe(2);
  });

  it("steps through LRPs and revisions", async () => {
    const { page } = await openOn((await planWithHistory()).service);
    await expect.poll(() => standingOf(page, "1/02")).toContain("7 Nov –");
    await page.keyboard.press("{");
    await expect.poll(() => standingOf(page, "1/02")).toContain("6 Nov –");
    await expect.poll(() => page.url()).toContain("at=lrp1");
    expect(await button(page, "Publish").count()).toBe(0);
    await button(page, "Next revision").click();
    await expect.poll(() => standingOf(page, "1/01")).toContain("Executed");
    await textOf(page.locator(".banner")).toContain("as it stood at revision 3");
  });

  it("leads from the history to a command's moves, and to two LRPs compared", async () => {
    const { page } = await openOn((await planWithHistory()).service, "#/history");
    await page.getByRole("region", { name: "disturbed most" }).getByRole("link").click();
    await textOf(page.getByRole("region", { name: "The revision shown" })).toMatch(
      /Revision 3: Record execution time.*1\/02 narrowed/,
    );
    await page.getByRole("link", { name: "LRP 2: 0 moved, 1 narrowed" }).click();
    expect(await standingOf(page, "1/02")).toMatch(/^Narrowed\. From 6 Nov .* to 7 Nov /);
    expect(await visitsShown(page)).toEqual(["1/02", "1/01"]);
    const [old, now] = await Promise.all(
      [".ghost", ".window"].map((mark) => rowOf(page, "1/02").locator(mark).boundingBox()),
    );
    expect(old.x).toBeLessThan(now.x - 1);
  });

  it("says what a URL names that is not there", async () => {
    const { page } = await openOn((await smallPlan()).service);
    for (const [hash, heading] of [
      ["visit?id=9/99", "This plan has no visit “9/99”"],
      ["plan?at=lrp7", "There is no revision or LRP “lrp7”"],
      ["constructor", "There is no view “constructor”"],
      ["visit?id=1/01&day=2027-02-31&start=soon", "1/01 Internal calibration"],
    ]) {
      await page.goto(new URL(`#/${hash}`, page.url()).href);
      await textOf(page.getByRole("heading", { level: 1 })).toBe(heading);
    }
  });

  it("shows markup in a name, a title or a reason as text", async () => {
    const markup = "<img src=x onerror=document.title='run'>";
    const { service, send } = await startService();
    const file = planFile([{ target: { name: markup, ra: 10, dec: 60 } }]);
    Object.assign(file.proposals[0], { title: markup });
    await send("importFile", { name: "plan.json", text: JSON.stringify(file), reason: markup });
    const { page } = await openOn(service);
    for (const [view, place] of [
      ["plan", ".visit-line"],
      ["visit?id=1/01", "h1:has(.target-name)"],
      ["history", "q"],
      ["compare", ".group-line"],
    ]) {
      await page.goto(new URL(`#/${view}`, page.url()).href);
      await textOf(page.locator(place)).toContain(markup);
      expect(await page.locator("img").count()).toBe(0);
    }
  });

  it("runs a query and a subscription in GraphiQL, with nothing from another host", async () => {
    const { service, send } = await smallPlan();
    const { page } = await openOn(service, "graphql");
    const result = page.getByRole("region", { name: "Result Window" });
    await button(page, "Execute query").click();
    await textOf(result).toContain('"id": "1/01"');
    await button(page, "Show Documentation Explorer").click();
    await page.getByRole("link", { name: "Subscription" }).first().waitFor();
    await page
      .locator(".graphiql-query-editor .CodeMirror")
      .evaluate((editor) =>
        editor.CodeMirror.setValue("subscription Follow { changes(afterRevision: 2) { command } }"),
      );
    await page.locator(".graphiql-tab", { hasText: "Follow" }).waitFor();
    await button(page, "Execute query").click();
    await send("holdVisit", { visit: "1/03" });
    await textOf(result).toContain("holdVisit");
  });
});
