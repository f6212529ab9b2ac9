import type { VNode } from "preact";
import { useEffect } from "preact/hooks";
import { Dialog } from "../shell/dialog.tsx";
import { Failure } from "../shell/notices.tsx";
import type { Draft } from "./draft.ts";
import { FieldInput, Refusal } from "./field.tsx";
import type { Field, Form, Outcome, Values } from "./form.ts";
import { FORMS } from "./forms.ts";
import { Preview } from "./preview.tsx";
import { Progress } from "./progress.tsx";
import { useCommand } from "./use-command.ts";

const REASON: Field = { name: "reason", label: "Reason, for the audit", optional: true };

interface Props {
  readonly draft: Draft;
  readonly onClose: () => void;
  readonly onApplied: (outcome: Outcome, values: Values) => void;
}

export function CommandDialog({ draft, onClose, onApplied }: Props): VNode {
  const form: Form = FORMS[draft.name];
  const command = useCommand(form, draft.values, onApplied);
  const { outcome, busy, values } = command;
  const fields = [...form.fields, REASON];
  const errors = outcome?.userErrors ?? [];
  const accepted = outcome !== undefined && errors.length === 0;
  const ready = accepted && outcome.changed;

  // With a file, or with no field to fill in, there is nothing to wait for.
  useEffect(() => {
    if (form.fields.length === 0 || values.base64 !== undefined) command.preview();
  }, [values.base64, values.useSpikeWindows]);

  /** An error that names no field of this form is about the first, which is what the command asks for. */
  const fieldAt = (path: readonly string[]): Field | undefined =>
    fields.find(({ name }) => path.includes(name)) ?? form.fields[0];
  const errorsOf = (field?: Field): Outcome["userErrors"] =>
    errors.filter((error) => fieldAt(error.field) === field);

  return (
    <Dialog title={[form.title, draft.subject].filter(Boolean).join(": ")} onClose={onClose}>
      <form
        aria-busy={!!busy}
        onSubmit={(event) => {
          event.preventDefault();
          if (!busy) command.preview();
        }}
      >
        <div class="dialog-body">
          <p class="quiet">{form.about}</p>
          {fields.map((field) => (
            <FieldInput key={field.name} field={field} command={command} errors={errorsOf(field)} />
          ))}
          <Refusal errors={errorsOf(undefined)} why={outcome?.whyUnschedulable} />
          <Failure error={command.error} />
          {command.overtaken && (
            <p class="notice" role="alert">
              The plan changed after your preview, so nothing was applied. This is a new preview.
            </p>
          )}
          {accepted && <Preview outcome={outcome} />}
        </div>
        <div class="buttons dialog-foot">
          <button type="submit" class={ready ? undefined : "primary"}>
            Preview
          </button>
          <button
            type="button"
            class={ready ? "primary" : undefined}
            disabled={!ready || busy}
            onClick={command.apply}
          >
            Apply
          </button>
          <span class="quiet" role="status">
            {busy && "Working…"}
          </span>
          {busy && form.searches && <Progress />}
          <button type="button" class="last" onClick={onClose}>
            Cancel
          </button>
        </div>
      </form>
    </Dialog>
  );
}
