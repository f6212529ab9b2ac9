import { expect, it } from "vitest";
import { describeInBrowser, open, openOn, serve, textOf } from "../support/browser.ts";
import { serviceWith, THREE_GYROS } from "../support/harness.ts";
import { button, dropFile, M81, OLDER_RULES, rowOf } from "./plans.ts";

const TLE = `HST
1 20580U 90037B   27032.50000000  .00005000  00000-0  20000-3 0  9993
2 20580  28.4700 123.4567 0002500  90.0000 270.0000 15.33000000123458
`;

const rollIn = (page) => page.getByRole("img", { name: "Roll against time" });
const orbitsIn = (page) => page.getByRole("img", { name: "Usable orbits against time" });
const bannerIn = (page) => page.locator(".banner", { hasText: "follows older rules" });
const yearAt = (id: string) => `#/visit?id=${id}&start=2027-01-01&end=2028-01-01`;

/** Whether a mark covers each point, given as a day of 2027 and pixels from the chart's top. */
const covers = (mark, points: [string, number][]) =>
  mark.evaluate((path, points) => {
    const { width } = path.ownerSVGElement.getBoundingClientRect();
    return points.map(([day, y]) => {
      const days = (Date.parse(day) - Date.UTC(2027, 0)) / 86_400_000 + 0.5;
      return path.isPointInFill(new DOMPoint((days / 365) * width, y));
    });
  }, points);

describeInBrowser("the page's sky", () => {
  it("draws what the star trackers close apart from the legal roll, and names the limit", async () => {
    const { service, visit } = await serviceWith([{ target: M81 }]);
    const { page } = await openOn(service, yearAt("1/01"));
    await textOf(page.locator(".roll .legend")).toContain("Legal Closed by star trackers");
    await textOf(page.getByRole("list", { name: "Constraints" })).toMatch(/Sun.* Star trackers /);

    const { dailyRoll } = await visit(
      "1/01",
      "dailyRoll(withClosedDays: true) { day nominal ranges { from } }",
    );
    const shut = dailyRoll.filter(({ ranges }) => ranges.length === 0);
    const { day, nominal } = shut[Math.floor(shut.length / 2)];
    const point: [string, number] = [day, 210 - (nominal / 360) * 200];
    expect(await covers(rollIn(page).locator(".closed"), [point])).toEqual([true]);
    expect(await covers(rollIn(page).locator(".suitable"), [point])).toEqual([false]);
  });

  it("has no such band or lane where the rule is off", async () => {
    const { service } = await serviceWith([{ target: M81 }], THREE_GYROS);
    const { page } = await openOn(service, yearAt("1/01"));
    await textOf(page.locator(".roll .legend")).toContain("Legal Left by");
    expect(await page.locator(".closed").count()).toBe(0);
    await textOf(page.getByRole("list", { name: "Constraints" })).not.toContain("Star trackers");
  });

  it("charts each day's usable orbits, and counts those of the day picked", async () => {
    const { service, visit } = await serviceWith([{ target: M81 }, {}]);
    const { usableOrbits } = await visit("1/01", "usableOrbits { day orbits }");
    const sorted = usableOrbits.toSorted((a, b) => a.orbits - b.orbits);
    const [worst, best] = [sorted[0], sorted.at(-1)];
    const { page } = await openOn(service, yearAt("1/01"));
    expect(await orbitsIn(page).getAttribute("aria-label")).toContain(
      `leaves ${worst.orbits} to ${best.orbits} a day`,
    );
    const tops = [best, worst].map(({ day }): [string, number] => [day, 9]);
    expect(await covers(orbitsIn(page).locator("path"), tops)).toEqual([true, false]);
    const panel = page.getByRole("region", { name: "Can it start on" });
    for (const { day, orbits } of [worst, best]) {
      await page.getByRole("textbox", { name: "Day" }).fill(day);
      await textOf(panel).toContain(`leaves it ${orbits} usable orbits on this day`);
    }

    await page.goto(new URL(`#/visit?id=1/02&day=${best.day}`, page.url()).href);
    await textOf(panel).toMatch(/Suitable\..*1\/02/);
    await textOf(panel).not.toContain("usable");
    expect(await orbitsIn(page).count()).toBe(0);
  });

  it("says that the working plan's rules are older, and adopts the newer after a preview", async () => {
    const { service, query } = await serviceWith([{ target: M81 }], OLDER_RULES);
    const { page } = await openOn(service);
    await textOf(bannerIn(page)).not.toContain("--dry-run");
    await rowOf(page, "1/01").getByRole("link").click();
    await rollIn(page).waitFor();
    expect(await orbitsIn(page).count()).toBe(0);
    await button(page, "Adopt the newer rules").click();
    await textOf(page.getByRole("region", { name: "Preview" })).toContain("dry run on revision 1");
    expect(service.history.revision).toBe(1);
    await button(page, "Apply").click();
    await orbitsIn(page).waitFor();
    expect(await bannerIn(page).count()).toBe(0);
    expect((await query("{ plan { olderRules lastChange { command } } }")).plan).toEqual({
      olderRules: null,
      lastChange: { command: "adoptRules" },
    });

    await page.goto(new URL("#/plan?at=1", page.url()).href);
    await rowOf(page, "1/01").waitFor();
    expect(await bannerIn(page).count()).toBe(0);
  });

  it("tells a recorder of older rules, and offers no button", async () => {
    const { service } = await serviceWith([{}], OLDER_RULES);
    const token = "a-long-enough-token";
    const { url } = await serve(service, { tokens: [{ token, actor: "ops", role: "recorder" }] });
    const { page } = await open(url);
    await page.getByLabel("Token").fill(token);
    await page.keyboard.press("Enter");
    await bannerIn(page).waitFor();
    expect(await button(page, "Adopt").count()).toBe(0);
  });

  it("takes a TLE file that is dropped on it", async () => {
    const { service } = await serviceWith([{ target: M81 }]);
    const { page } = await openOn(service);
    await rowOf(page, "1/01").waitFor();
    await dropFile(page, "hst.tle", TLE);
    await textOf(page.getByRole("dialog")).toMatch(/a TLE file.*dry run on revision 1/);
    await button(page, "Apply").click();
    await textOf(page.locator(".toast")).toContain("Recorded as revision 2");
  });
});
