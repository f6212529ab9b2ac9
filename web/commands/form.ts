// What the page knows of a command: its fields, who may send it, and its mutation.
import type * as api from "../api/generated.ts";
import { type Operation, request } from "../api/request.ts";
import { session } from "../api/session.ts";

export type Outcome = api.OutcomeFragment &
  Partial<Pick<api.OptimizePlanMutation["outcome"], "change">>;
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
  /** Whether it takes long enough for a bar of progress. */
  readonly searches?: boolean;
  /** For a command about a whole scenario: what to say once it is done, and the scenario to show then. */
  readonly after?: (values: Values) => { news?: string; scenario?: string };
  send(values: Values, envelope: Envelope): Promise<Outcome>;
}

/** The command goes to the scenario that is shown, unless `inputOf` says otherwise. */
export function sender<Input>(
  mutation: Operation<{ outcome: Outcome }, { input: Input }>,
  inputOf: (values: Values) => NoInfer<Input>,
): Form["send"] {
  return async (values, envelope) => {
    const scenario = session.get()?.scenario?.name;
    const input = { ...envelope, scenario, reason: values.reason || undefined, ...inputOf(values) };
    return (await request(mutation, { input })).outcome;
  };
}
