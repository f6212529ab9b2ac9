import type { VNode } from "preact";
import type { OutlineFragment } from "../api/generated.ts";
import { CommandButton } from "../commands/command-button.tsx";
import { useRoute } from "../lib/route.ts";

/** A past plan keeps its rules for good, so only the working plan is told. The API's sentence is for a terminal. */
export function OlderRules({ plan }: { plan: OutlineFragment }): VNode | null {
  const { at } = useRoute().params;
  if (at || plan.olderRules === null) return null;
  return (
    <p class="banner">
      <span>
        <b>This plan follows older rules for its observatory.</b> Until a planner adopts the newer
        ones, its windows may hold days that cannot be flown.
      </span>
      <CommandButton name="adoptRules" />
    </p>
  );
}
