import type { VNode } from "preact";
import type { WhyFragment } from "../api/generated.ts";

/** Constraints that together leave no schedule, and the smallest ways out. */
export function Conflict({ why, lead }: { why: WhyFragment; lead: string }): VNode {
  const { explanation, constraints, minimal, remedies } = why;
  return (
    <div class="conflict">
      <p>
        <b>{lead}</b> {explanation}
      </p>
      <ul aria-label="Conflict">
        {constraints.map(({ id, visitId, text }) => (
          <li key={id}>
            <span class="quiet">{visitId}</span> <code>{text}</code>
          </li>
        ))}
      </ul>
      {!minimal && <p>The search budget ran out, so fewer of these may be enough.</p>}
      {remedies.length > 0 && (
        <>
          <p>Any one of these would do:</p>
          <ul aria-label="Remedies">
            {remedies.map(({ constraint, requirement }) => (
              <li key={constraint.id + requirement}>
                <span class="quiet">{constraint.visitId}</span> <code>{requirement}</code> in place
                of <code>{constraint.text}</code>
              </li>
            ))}
          </ul>
        </>
      )}
    </div>
  );
}
