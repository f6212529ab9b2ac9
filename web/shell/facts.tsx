import type { VNode } from "preact";

/** Named values in a row. One that is empty or false is left out. */
export const Facts = ({
  items,
}: {
  items: Readonly<Record<string, string | false | null | undefined>>;
}): VNode => (
  <dl class="figures">
    {Object.entries(items).map(
      ([name, value]) =>
        value && (
          <div key={name}>
            <dt>{name}</dt>
            <dd>{value}</dd>
          </div>
        ),
    )}
  </dl>
);
