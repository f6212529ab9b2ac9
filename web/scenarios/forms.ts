// The commands that are about a whole scenario.
import * as api from "../api/generated.ts";
import { type Form, sender, type Values } from "../commands/form.ts";

/** These commands name their scenario, and are sent to none. */
const named = ({ name = "" }: Values): { name: string; scenario: undefined } => ({
  name,
  scenario: undefined,
});

/** Only applying changes the plan, so only that must find it as the preview did. */
const AT_ANY_REVISION = { expectedRevision: undefined };

export const SCENARIO_FORMS = {
  createScenario: {
    title: "Start a scenario",
    about: "Commands in a scenario leave the plan as it is, until you apply the scenario.",
    fields: [{ name: "name", label: "Name", hint: "Such as next-cycle" }],
    send: sender(api.CreateScenarioDocument, (v) => ({ ...named(v), ...AT_ANY_REVISION })),
    after: ({ name }) => ({ news: "The scenario was created.", scenario: name?.trim() }),
  },
  updateScenario: {
    title: "Bring up to date",
    about:
      "Its commands are decided again on the present plan. Its windows stay where they are valid.",
    fields: [
      { name: "dropRefused", label: "Leave out commands that are now refused", type: "checkbox" },
    ],
    send: sender(api.UpdateScenarioDocument, (v) => ({
      ...named(v),
      ...AT_ANY_REVISION,
      dropRefused: !!v.dropRefused,
    })),
    after: ({ name }) => ({ news: "The scenario is up to date.", scenario: name }),
  },
  applyScenario: {
    title: "Apply to the plan",
    about: "All its commands become one revision of the live plan.",
    fields: [],
    send: sender(api.ApplyScenarioDocument, (v) => ({
      ...named(v),
      expectedScenarioRevision: Number(v.reviewed),
    })),
    after: () => ({}),
  },
  discardScenario: {
    title: "Discard",
    about: "The scenario and its commands are gone for good. The plan stays as it is.",
    fields: [],
    send: sender(api.DiscardScenarioDocument, (v) => ({ ...named(v), ...AT_ANY_REVISION })),
    after: () => ({ news: "The scenario was discarded." }),
  },
} satisfies Record<string, Form>;
