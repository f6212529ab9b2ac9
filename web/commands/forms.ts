// Each command that the page offers: its fields, who may send it, and its mutation.
import * as api from "../api/generated.ts";
import { type Operation, request } from "../api/request.ts";

export type Outcome = api.OutcomeFragment;
export type Values = Readonly<Record<string, string | undefined>>;

export interface Field {
  /** The input field of the mutation, so that a refusal finds its place. */
  readonly name: string;
  readonly label: string;
  readonly type?: "number" | "checkbox" | "file";
  readonly hint?: string;
  readonly optional?: boolean;
}

export interface Envelope {
  readonly dryRun?: boolean;
  readonly expectedRevision?: number;
  readonly idempotencyKey?: string;
}

export interface Form {
  readonly title: string;
  readonly about: string;
  readonly fields: readonly Field[];
  /** Whether a recorder may send it. A planner may send any. */
  readonly recording?: boolean;
  send(values: Values, envelope: Envelope): Promise<Outcome>;
}

function sender<Input>(
  mutation: Operation<{ outcome: Outcome }, { input: Input }>,
  inputOf: (values: Values) => NoInfer<Input>,
): Form["send"] {
  return async (values, envelope) => {
    const input = { ...inputOf(values), ...envelope, reason: values.reason || undefined };
    return (await request(mutation, { input })).outcome;
  };
}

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
        hint: "Such as AFTER 01 BY 5D TO 10D, ORIENT 30D TO 40D, or BETWEEN 2027.305 AND 2027.314",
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
      "A fixed ORIENT narrows both suitability and windows, also of visits that are linked to it.",
    fields: [
      { name: "angle", label: "Angle", type: "number", hint: "Degrees, from 0 to 360" },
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
    about: "The scheduler may choose the ORIENT again.",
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
      { name: "orient", label: "Angle flown", type: "number", hint: "Degrees", optional: true },
    ],
    send: sender(api.RecordExecutionTimeDocument, (v) => ({
      ...visitOf(v),
      start: v.start ?? "",
      orient: v.orient ? Number(v.orient) : undefined,
    })),
  },
  retractExecution: {
    title: "Retract the execution",
    about: "For one that failed or was mistyped. The visit is planned again.",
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
      "A plan file, an APT file, a text proposal, a status report, or a table of visits or executions.",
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
    about: "For an outage or a reserve. No window moves until the next LRP is published.",
    fields: [
      ...DAYS,
      { name: "orbitsPerDay", label: "Orbits a day", type: "number", hint: "0 is an outage" },
    ],
    send: sender(api.SetCapacityDocument, (v) => ({
      ...daysOf(v),
      orbitsPerDay: Number(v.orbitsPerDay),
    })),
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
} satisfies Record<string, Form>;

export type CommandName = keyof typeof FORMS;

export function maySend(role: api.Role | undefined, name: CommandName): boolean {
  const { recording = false }: Form = FORMS[name];
  return role === "PLANNER" || (role === "RECORDER" && recording);
}
