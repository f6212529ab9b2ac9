import type { VNode } from "preact";
import { Conflict } from "../visit/conflict.tsx";
import { valuesOfFile } from "./draft.ts";
import type { Field, Outcome } from "./form.ts";
import type { Command } from "./use-command.ts";

interface RefusalProps {
  readonly id?: string;
  readonly errors: Outcome["userErrors"];
  readonly why?: Outcome["whyUnschedulable"];
}

export function Refusal({ id, errors, why }: RefusalProps): VNode | null {
  if (errors.length === 0) return null;
  return (
    <div id={id} class="notice bad" role="alert">
      {errors.map(({ code, message }) =>
        why && code === "WOULD_BE_UNSCHEDULABLE" ? (
          <Conflict key={message} why={why} lead="Refused." />
        ) : (
          <p key={message}>{message}</p>
        ),
      )}
    </div>
  );
}

interface Props {
  readonly field: Field;
  readonly command: Command;
  readonly errors: Outcome["userErrors"];
}

export function FieldInput({ field, command, errors }: Props): VNode {
  const { name, label, type, hint, optional } = field;
  const { values, edit } = command;
  const id = `field-${name}`;
  const common = {
    id,
    "aria-invalid": errors.length > 0,
    "aria-describedby": `${id}-hint ${id}-refusal`,
  };
  const refusal = (
    <Refusal id={`${id}-refusal`} errors={errors} why={command.outcome?.whyUnschedulable} />
  );
  if (type === "checkbox") {
    return (
      <div class="field">
        <label class="toggle">
          <input
            {...common}
            type="checkbox"
            checked={!!values[name]}
            onChange={(event) => edit({ [name]: event.currentTarget.checked ? "yes" : "" })}
          />
          {label}
        </label>
        {refusal}
      </div>
    );
  }
  return (
    <div class="field">
      <label for={id}>
        {label} {optional && <span class="quiet">(optional)</span>}
      </label>
      {type === "file" ? (
        <input
          {...common}
          type="file"
          required={values.name === undefined}
          onChange={(event) => {
            const file = event.currentTarget.files?.[0];
            if (file) valuesOfFile(file).then(edit, command.fail);
          }}
          ref={(input) => showChosen(input, values.name)}
        />
      ) : (
        <input
          {...common}
          {...(type === "number" ? { type, step: "any" } : { type: "text" })}
          required={!optional}
          autocomplete="off"
          spellcheck={false}
          defaultValue={values[name]}
          onInput={(event) => edit({ [name]: event.currentTarget.value })}
        />
      )}
      {hint && (
        <span id={`${id}-hint`} class="quiet">
          {hint}
        </span>
      )}
      {refusal}
    </div>
  );
}

/** Has a file field name the file that was dropped on the page. Its content is already read. */
function showChosen(input: HTMLInputElement | null, name: string | undefined): void {
  if (!input || name === undefined || input.files?.length) return;
  const transfer = new DataTransfer();
  transfer.items.add(new File([], name));
  input.files = transfer.files;
}
