import { expect, it } from "vitest";
import { describeInBrowser, open, openOn, serve, textOf } from "../support/browser.ts";
import { serviceWith } from "../support/harness.ts";
import { button, FIRST_FLIES, rowOf, smallPlan, standingOf, visitsShown } from "./plans.ts";

const TOKENS = (["reader", "recorder", "planner"] as const).map((role) => ({
  role,
  actor: `the-${role}`,
  token: `a-long-token-for-a-${role}`,
}));

async function signIn(page, token: string) {
  await page.getByLabel("Token").fill(token);
  await Promise.all([page.waitForEvent("load"), page.keyboard.press("Enter")]);
}

describeInBrowser("the page's connection", () => {
  it("follows a change, and reads again only the proposal that it touched", async () => {
    const { service, send } = await smallPlan();
    await send("submitProposal", { proposal: { id: "2", visits: [{ id: "01", orbits: 1 }] } });
    const { page, operations } = await openOn(service);
    const suitability = rowOf(page, "1/02").locator(".suitable");
    const before = await suitability.getAttribute("d");
    operations.length = 0;
    await send("recordExecutionTime", FIRST_FLIES);
    await expect.poll(() => standingOf(page, "1/02")).toContain("Planned 7 Nov – 10 Nov 2027");
    await expect.poll(() => suitability.getAttribute("d")).not.toBe(before);
    await textOf(page.getByRole("banner")).toContain(
      "Revision 4: Record execution time, by planner",
    );
    expect(operations.filter(({ name }) => name === "PlanVisits")).toEqual([
      {
        name: "PlanVisits",
        variables: { revision: 4, proposal: "1", asOf: { revision: 4 }, after: null },
      },
    ]);

    await send("submitProposal", { proposal: { id: "3", visits: [{ id: "01", orbits: 1 }] } });
    await expect.poll(() => visitsShown(page)).toContain("3/01");
  });

  it("says when the connection is lost, and catches up when the service is back", async () => {
    const { service, send } = await smallPlan();
    const first = await serve(service);
    const port = Number(new URL(first.url).port);
    const { page } = await open(first.url);
    await page.getByText("Live").waitFor();
    await rowOf(page, "1/01").waitFor();
    await first.close();
    await textOf(page.getByRole("alert")).toContain("The connection to the service is lost.");
    expect(await standingOf(page, "1/01")).toContain("Planned");

    await send("recordExecutionTime", FIRST_FLIES);
    const second = await serve(service, { port });
    await expect.poll(() => standingOf(page, "1/01")).toContain("Executed");
    await expect.poll(() => page.getByRole("alert").count()).toBe(0);

    await second.close();
    await serve((await serviceWith([{}])).service, { port });
    await expect.poll(() => visitsShown(page)).toEqual(["1/01"]);
  });

  it("asks for a token, and offers each role only what it may do", async () => {
    const { service, send } = await smallPlan();
    const { url } = await serve(service, { tokens: TOKENS });
    const { page } = await open(`${url}/#/visit?id=1/01`);
    await textOf(page.getByRole("heading")).toBe("This service needs a token");
    await signIn(page, "not-one-of-the-tokens");
    await textOf(page.getByRole("alert")).toBe("That token was not accepted.");

    const offered = {};
    for (const { role, token, actor } of TOKENS) {
      await signIn(page, token);
      await page.getByRole("heading", { name: "1/01" }).waitFor();
      await textOf(page.getByRole("banner")).toContain(`${actor} · ${role}`);
      offered[role] = (await button(page, "…").allInnerTexts()).join(" ");
      await page.getByText("Live").waitFor();
      await send("setCapacity", {
        firstDay: "2027-03-01",
        lastDay: "2027-03-01",
        orbitsPerDay: service.history.revision,
      });
      await textOf(page.getByRole("banner")).toContain(
        `Revision ${service.history.revision}: Set capacity`,
      );
      await button(page, "Sign out").click();
    }
    expect(offered).toEqual({
      reader: "",
      recorder: "Import… Record an execution…",
      planner:
        "Import… Capacity… Publish… Add a constraint… Fix the angle… Record an execution… Pin the plan window… Put on hold… Withdraw… Remove…",
    });
  });
});
