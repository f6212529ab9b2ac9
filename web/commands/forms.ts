// Each command that the page offers.
import * as api from "../api/generated.ts";
import type { Session } from "../api/session.ts";
import { angleName, isInHours, orbitsIn, sizeHeading } from "../lib/units.ts";
import { SCENARIO_FORMS } from "../scenarios/forms.ts";
import { type Field, type Form, sender, type Values } from "./form.ts";

const DAY = "Such as 2027-11-02 or 2027.306";
const DAYS: readonly Field[] = [
  { name: "firstDay", label: "First day", hint: DAY },
  { name: "lastDay", label: "Last day" },
];
const ANYWAY: Field = {
  name: "allowUnschedulable",
  label: "Accept it even if the link set is left with no schedule",
  type: "checkbox",
};

const visitOf = ({ visit = "" }: Values): { visit: string } => ({ visit });
const daysOf = ({
  firstDay = "",
  lastDay = "",
}: Values): { firstDay: string; lastDay: string } => ({ firstDay, lastDay });

export const FORMS = {
  addConstraint: {
    title: "Add a constraint",
    about: "Only windows of this visit's link set can move.",
    fields: [
      {
        name: "requirement",
        label: "Requirement",
        get hint() {
          const other = isInHours() ? "OBS 1" : "01";
          return `Such as AFTER ${other} BY 5D TO 10D, ${angleName()} 30D TO 40D, or BETWEEN 2027.305 AND 2027.314`;
        },
      },
      ANYWAY,
    ],
    send: sender(api.AddConstraintDocument, (v) => ({
      ...visitOf(v),
      requirement: v.requirement,
      allowUnschedulable: !!v.allowUnschedulable,
    })),
  },
  removeConstraint: {
    title: "Remove a constraint",
    about: "Windows that are still valid stay.",
    fields: [],
    send: sender(api.RemoveConstraintDocument, ({ constraint = "" }) => ({ constraint })),
  },
  fixOrientAngle: {
    title: "Fix the angle",
    about:
      "A fixed angle narrows both suitability and windows, also of visits that are linked to it.",
    fields: [
      {
        name: "angle",
        label: "Angle",
        type: "number",
        get hint() {
          return `${angleName()} in degrees, from 0 to 360`;
        },
      },
      ANYWAY,
    ],
    send: sender(api.FixOrientAngleDocument, (v) => ({
      ...visitOf(v),
      angle: Number(v.angle),
      allowUnschedulable: !!v.allowUnschedulable,
    })),
  },
  releaseOrientAngle: {
    title: "Release the angle",
    about: "The scheduler may choose the angle again.",
    fields: [],
    send: sender(api.ReleaseOrientAngleDocument, visitOf),
  },
  recordExecutionTime: {
    title: "Record an execution",
    about: "It stands whatever it breaks, and links bind the other visits to it.",
    recording: true,
    fields: [
      {
        name: "start",
        label: "Start",
        hint: "UTC, such as 2027-11-02T16:30:00Z or 2027.306:16:30:00",
      },
      {
        name: "orient",
        label: "Angle flown",
        type: "number",
        get hint() {
          return `${angleName()} in degrees`;
        },
        optional: true,
      },
      { name: "failed", label: "It flew and failed", type: "checkbox" },
    ],
    send: sender(api.RecordExecutionTimeDocument, (v) => ({
      ...visitOf(v),
      start: v.start ?? "",
      orient: v.orient ? Number(v.orient) : undefined,
      failed: !!v.failed,
    })),
  },
  retractExecution: {
    title: "Retract the execution",
    about:
      "For one that was mistyped, or to ask for a failed visit again. The visit gets a window.",
    recording: true,
    fields: [],
    send: sender(api.RetractExecutionDocument, visitOf),
  },
  pinPlanWindow: {
    title: "Pin the plan window",
    about: "The window becomes what is usable of these days, and repair leaves it alone.",
    fields: DAYS,
    send: sender(api.PinPlanWindowDocument, (v) => ({ ...visitOf(v), ...daysOf(v) })),
  },
  unpinPlanWindow: {
    title: "Unpin the plan window",
    about: "The window stays until something moves it.",
    fields: [],
    send: sender(api.UnpinPlanWindowDocument, visitOf),
  },
  holdVisit: {
    title: "Put on hold",
    about: "It loses its window. Its partners are planned so that it stays possible.",
    fields: [],
    send: sender(api.HoldVisitDocument, visitOf),
  },
  releaseVisit: {
    title: "Release from hold",
    about: "It gets a window again, and any ON HOLD requirement is removed.",
    fields: [],
    send: sender(api.ReleaseVisitDocument, visitOf),
  },
  withdrawVisit: {
    title: "Withdraw",
    about: "It leaves the plan, and its links lapse.",
    fields: [],
    send: sender(api.WithdrawVisitDocument, visitOf),
  },
  importFile: {
    title: "Import a file",
    about:
      "A plan file, an APT file (.apt or .aptx), a text proposal, a status report, a table of visits or executions, or a TLE file. You can also drop one anywhere on the page.",
    recording: true,
    fields: [
      { name: "base64", label: "File", type: "file" },
      {
        name: "useSpikeWindows",
        label: "Take an APT file's stored windows in place of the sky model",
        type: "checkbox",
      },
    ],
    send: sender(api.ImportFileDocument, (v) => ({
      name: v.name ?? "",
      base64: v.base64,
      useSpikeWindows: !!v.useSpikeWindows,
    })),
  },
  setCapacity: {
    title: "Set capacity",
    about:
      "For an outage, or for time that is set aside. No window moves until the next LRP is published.",
    fields: [
      ...DAYS,
      {
        name: "orbitsPerDay",
        get label() {
          return `${sizeHeading()} a day`;
        },
        type: "number",
        hint: "0 is an outage",
      },
    ],
    send: sender(api.SetCapacityDocument, (v) => ({
      ...daysOf(v),
      orbitsPerDay: orbitsIn(Number(v.orbitsPerDay)),
    })),
  },
  adoptRules: {
    title: "Adopt the newer rules",
    about:
      "Windows that are no longer valid move. What planners have changed in the observatory stays, and so do past plans.",
    fields: [],
    send: sender(api.AdoptRulesDocument, () => ({})),
  },
  optimizePlan: {
    title: "Optimize the plan",
    about:
      "Searches for a plan that finishes programs sooner and leaves the reserve free. Any window may move that is not published, pinned or frozen.",
    searches: true,
    fields: [
      {
        name: "mostMoves",
        label: "Published windows that may move",
        type: "number",
        hint: "Left empty, none does",
        optional: true,
      },
    ],
    send: sender(api.OptimizePlanDocument, (v) => ({ mostMoves: Number(v.mostMoves || 0) })),
  },
  publishLrp: {
    title: "Publish an LRP",
    about:
      "Missed windows are planned again and overfull weeks relieved. The result is the next LRP.",
    fields: [
      {
        name: "from",
        label: "Planning date",
        hint: `${DAY}. Left empty, it stays as it is`,
        optional: true,
      },
    ],
    send: sender(api.PublishLrpDocument, ({ from }) => ({ from: from || undefined })),
  },
  ...SCENARIO_FORMS,
} satisfies Record<string, Form>;

export type CommandName = keyof typeof FORMS;

export function maySend(session: Session | undefined, name: CommandName): boolean {
  const { recording = false }: Form = FORMS[name];
  const { viewer, scenario } = session ?? {};
  if (scenario?.appliedIn && name !== "discardScenario") return false;
  return viewer?.role === "PLANNER" || (viewer?.role === "RECORDER" && recording && !scenario);
}
