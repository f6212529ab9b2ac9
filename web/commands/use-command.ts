// A command is applied only as it was previewed: with the same values, at the same revision.
import { useRef, useState } from "preact/hooks";
import { messageOf } from "../api/request.ts";
import type { Form, Outcome, Values } from "./form.ts";

interface State {
  readonly values: Values;
  readonly busy?: boolean;
  readonly outcome?: Outcome;
  /** Made with the preview, so that applying again after a lost answer cannot apply twice. */
  readonly idempotencyKey?: string;
  /** Whether the plan changed under the last preview, and this one replaced it. */
  readonly overtaken?: boolean;
  readonly error?: string;
}

export interface Command extends State {
  edit(changes: Values): void;
  fail(error: unknown): void;
  preview(): void;
  apply(): void;
}

// `crypto.randomUUID` is missing from pages that are served over plain HTTP.
const newKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

export function useCommand(
  form: Form,
  first: Values,
  onApplied: (outcome: Outcome, values: Values) => void,
): Command {
  const [state, setState] = useState<State>({ values: first });
  const turn = useRef(0);
  const { values, outcome, idempotencyKey } = state;

  async function run(step: () => Promise<State>): Promise<void> {
    const mine = ++turn.current;
    setState({ ...state, busy: true, error: undefined });
    const next = await step().catch((error: unknown) => ({ ...state, error: messageOf(error) }));
    if (mine === turn.current) setState(next);
  }
  async function dryRun(): Promise<State> {
    return { values, outcome: await form.send(values, { dryRun: true }), idempotencyKey: newKey() };
  }
  async function send(): Promise<State> {
    const result = await form.send(values, { expectedRevision: outcome?.revision, idempotencyKey });
    if (result.userErrors.some(({ code }) => code === "REVISION_CONFLICT"))
      return { ...(await dryRun()), overtaken: true };
    if (result.userErrors.length === 0) onApplied(result, values);
    return { values, outcome: result };
  }
  return {
    ...state,
    edit(changes) {
      turn.current++;
      setState((last) => {
        const edited = { ...last.values, ...changes };
        // The reason has no bearing on what moves, so it may be written after the preview.
        const stands = "reason" in changes && !last.busy;
        return stands ? { ...last, values: edited, idempotencyKey: newKey() } : { values: edited };
      });
    },
    fail: (error) => setState({ values, error: messageOf(error) }),
    preview: () => run(dryRun),
    apply: () => run(send),
  };
}
