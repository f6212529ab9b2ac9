// The commands that make the fixtures of the newest format. Between them they store one of everything.
import { day, type Harness, planFile } from "../support/harness.ts";
import { between } from "../support/paper.ts";
import { tleOf } from "../support/tle.ts";
import { EXAMPLE } from "../webb/program.ts";

const days = (first: number, last: number) => ({ firstDay: day(first), lastDay: day(last) });
const noon = (n: number) => `${day(n)}T12:00:00Z`;
const POLE = { ra: 270, dec: 66.5 };

const VISITS = [
  { requirements: between(20, 60) },
  { requirements: "AFTER 01 BY 5D TO 10D" },
  { target: POLE, requirements: "SCHED 70; STAR TRACKERS OFF" },
  { target: POLE, requirements: "SAME ORIENT AS 03; GROUP 03,04 WITHIN 9D; STAR TRACKERS OFF" },
  { target: { ra: 270, dec: 61.5 }, requirements: "CVZ; STAR TRACKERS OFF" },
  { requirements: `AFTER ${day(70)}; BEFORE ${day(170)}` },
  { orbits: 12, requirements: between(90, 180) },
  { requirements: between(1, 180) },
];

/** The kinds of requirement that the first proposal lacks. */
const OTHERS = [
  "ORIENT 0D TO 200D; ORIENT -9D TO 9D FROM NOMINAL",
  "ORIENT 5D TO 40D FROM 01; SEQ 01,02 WITHIN 40D",
  "PERIOD 30D AND ZERO-PHASE (HJD) 2461400.5; PHASE 0.1 TO 0.4",
  "ON HOLD",
].map((requirements, i) => ({
  id: `0${i + 1}`,
  orbits: 1,
  target: POLE,
  requirements: [requirements],
}));

async function visitsChange({ send, load, visit }: Harness) {
  const added = await send("addConstraint", { visit: "1/01", requirement: `AFTER ${day(45)}` });
  await send("removeConstraint", { constraint: added.constraints[0].id });
  await send("pinPlanWindow", { visit: "1/06", ...days(150, 160), reason: "Agreed 🔭" });
  await send("unpinPlanWindow", { visit: "1/06", idempotencyKey: "unpin" });
  await send("holdVisit", { visit: "1/06" });
  await send("releaseVisit", { visit: "1/06" });
  await send("fixOrientAngle", { visit: "1/03", angle: 100, allowUnschedulable: true });
  await send("releaseOrientAngle", { visit: "1/03" });
  const { assignedOrient } = await visit("1/03", "assignedOrient");
  await send("fixOrientAngle", { visit: "1/03", angle: assignedOrient });
  const stuck = await send("addConstraint", {
    visit: "1/06",
    requirement: `BEFORE ${day(9)}`,
    allowUnschedulable: true,
  });
  await send("removeConstraint", { constraint: stuck.constraints[0].id });
  await send("recordExecutionTime", { visit: "1/01", start: noon(22), failed: true });
  await send("retractExecution", { visit: "1/01" });
  await send("withdrawVisit", { visit: "1/06" });
  const revised = VISITS.with(1, { requirements: "AFTER 01 BY 50D TO 60D" });
  await load({ proposals: planFile(revised).proposals });
  const text = `visit,window start,window end\n1/07,${day(120)},${day(147)}\n1/08,${day(2)},${day(9)}\n`;
  await send("importFile", { name: "windows.csv", text });
}

async function planChanges({ send }: Harness) {
  await send("updateOrbit", { tles: tleOf(Date.parse(day(1)) / 86_400_000, 10) });
  await send("changeSettings", { sunLimit: { from: day(1), degrees: 91 } });
  await send("changeSettings", { sunLimit: { from: day(1), degrees: 55 } });
  await send("setCapacity", { ...days(115, 150), orbitsPerDay: 0, reason: "Safing" });
  await send("publishLrp", { from: day(25) });
  const putOff = async () => {
    await send("pinPlanWindow", { visit: "1/08", ...days(160, 170) });
    await send("unpinPlanWindow", { visit: "1/08" });
  };
  await putOff();
  await send("optimizePlan", { mostMoves: 9, steps: 300 });
  await putOff();
  await send("changeSettings", { minPoolWeeks: 2 });
  await send("publishLrp", { from: day(40) });
}

async function scenarios({ send }: Harness) {
  for (const name of ["applied", "open", "discarded"]) await send("createScenario", { name });
  await send("holdVisit", { scenario: "applied", visit: "1/07", reason: "What if" });
  await send("publishLrp", { scenario: "applied", from: day(50) });
  await send("holdVisit", { scenario: "open", visit: "1/08" });
  await send("discardScenario", { name: "discarded" });
  await send("applyScenario", { name: "applied" });
  await send("updateScenario", { name: "open" });
}

export const STORIES = {
  async hubble(plan: Harness) {
    await plan.load(planFile(VISITS, { horizon: days(1, 181), orbitsPerDay: 1 }));
    await visitsChange(plan);
    await planChanges(plan);
    await scenarios(plan);
    await plan.send("submitProposal", { proposal: { id: "2", visits: OTHERS } });
  },

  async webb({ send }: Harness) {
    await send("importFile", { name: "webb.xml", text: EXAMPLE });
    await send("publishLrp");
  },
};
