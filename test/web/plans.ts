import type { Page } from "playwright-core";
import { serviceWith, THREE_GYROS } from "../support/harness.ts";
import { during } from "../support/paper.ts";

export const M81 = { name: "M81", ra: 148.8882, dec: 69.0653 };
export const OLDER_RULES = { observatory: { edition: 1 } };

/**
 * Revision 1 is the import and revision 2 is LRP 1. Visits 01 and 02 are the example of the paper's
 * section 4, 03 and 04 share an angle, 05 is on hold and 06 is unschedulable. The paper had no
 * star-tracker rule.
 */
export async function smallPlan() {
  const harness = await serviceWith(
    [
      { requirements: [during(305, 311)] },
      { requirements: [during(308, 314), "AFTER 01 BY 5D TO 10D"] },
      { target: M81, requirements: ["ORIENT 100D TO 140D"] },
      { target: M81, requirements: ["SAME ORIENT AS 03"] },
      { requirements: ["ON HOLD"] },
      {
        target: { name: "Crab Nebula", ra: 83.6331, dec: 22.0145 },
        requirements: [during(160, 170)],
      },
    ],
    THREE_GYROS,
  );
  await harness.send("publishLrp");
  return harness;
}

export const FIRST_FLIES = { visit: "1/01", start: "2027-11-02T00:00:00Z", reason: "Flown early" };

/** Revision 3 flies 1/01, which narrows 1/02 from 6–10 to 7–10 November. Revision 4 is LRP 2. */
export async function planWithHistory() {
  const harness = await smallPlan();
  await harness.send("recordExecutionTime", FIRST_FLIES);
  await harness.send("publishLrp");
  return harness;
}

export const rowOf = (page: Page, id: string) =>
  page.getByRole("row").filter({ has: page.getByRole("link", { name: id, exact: true }) });

/** What the marks in a visit's row say. */
export const standingOf = (page: Page, id: string) =>
  rowOf(page, id).getByRole("img").getAttribute("aria-label");

export const visitsShown = (page: Page) =>
  page.getByRole("treegrid").getByRole("link").allInnerTexts();

export const button = (page: Page, name: string) => page.getByRole("button", { name });

export async function dropFile(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await page.dispatchEvent("main", "dragover", { dataTransfer });
  await page.dispatchEvent("main", "drop", { dataTransfer });
}
