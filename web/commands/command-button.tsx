import type { VNode } from "preact";
import { session } from "../api/session.ts";
import { useRoute } from "../lib/route.ts";
import { useStore } from "../lib/store.ts";
import { draft } from "./draft.ts";
import type { Values } from "./form.ts";
import { type CommandName, FORMS, maySend } from "./forms.ts";

interface Props {
  readonly name: CommandName;
  readonly label?: string;
  readonly subject?: string;
  readonly values?: Values;
  readonly primary?: boolean;
}

/** Nothing, for a role that may not send the command, or while a past plan is shown. */
export function CommandButton({ name, label, subject, values = {}, primary }: Props): VNode | null {
  const shown = useStore(session);
  const { at } = useRoute().params;
  if (at || !maySend(shown, name)) return null;
  return (
    <button
      type="button"
      class={primary ? "primary" : undefined}
      onClick={() => draft.set({ name, subject: subject ?? values.visit, values })}
    >
      {label ?? `${FORMS[name].title}…`}
    </button>
  );
}
