import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import { Swatch } from "../chart/legend.tsx";
import { handleKey, useKeys } from "../lib/keys.ts";
import { adjust, useRoute } from "../lib/route.ts";
import { inWords, number } from "../lib/words.ts";

const toResults = (): void => document.querySelector<HTMLElement>("[role=treegrid]")?.focus();

export function Search(): VNode {
  const field = useRef<HTMLInputElement>(null);
  useKeys({ "/": () => field.current?.select() });
  return (
    <input
      ref={field}
      type="search"
      class="search"
      aria-label="Search"
      placeholder="Search visit, target or title"
      value={useRoute().params.q ?? ""}
      onInput={(event) => adjust({ q: event.currentTarget.value })}
      onKeyDown={(event) => handleKey({ Enter: toResults, ArrowDown: toResults }, event)}
    />
  );
}

export const Toggle = ({ param, label }: { param: string; label: string }): VNode => (
  <label class="toggle">
    <input
      type="checkbox"
      checked={!!useRoute().params[param]}
      onChange={(event) => adjust({ [param]: event.currentTarget.checked ? "1" : undefined })}
    />
    {label}
  </label>
);

const listIn = (param = ""): string[] => param.toUpperCase().split(",").filter(Boolean);

/** With no chip pressed, everything passes. */
export function chosenIn(param: string | undefined): (value: string) => boolean {
  const chosen = listIn(param);
  return (value) => chosen.length === 0 || chosen.includes(value);
}

export function tally<Item>(
  items: readonly Item[],
  kindOf: (item: Item) => string,
): Map<string, number> {
  const counts = new Map<string, number>();
  for (const item of items) counts.set(kindOf(item), (counts.get(kindOf(item)) ?? 0) + 1);
  return counts;
}

interface ChipsProps {
  readonly param: string;
  /** Each value, in order, with the mark that stands for it in the timeline, if one does. */
  readonly marks: Readonly<Record<string, string | undefined>>;
  readonly counts: ReadonlyMap<string, number>;
}

/** A filter, a count and a legend in one. */
export function Chips({ param, marks, counts }: ChipsProps): VNode {
  const chosen = listIn(useRoute().params[param]);
  function flip(value: string): void {
    const next = chosen.includes(value) ? chosen.filter((v) => v !== value) : [...chosen, value];
    adjust({ [param]: next.join().toLowerCase() });
  }
  return (
    <fieldset class="chips" aria-label={`Filter by ${param}`}>
      {Object.entries(marks)
        .filter(([value]) => counts.has(value) || chosen.includes(value))
        .map(([value, mark]) => (
          <button
            key={value}
            type="button"
            aria-pressed={chosen.includes(value)}
            onClick={() => flip(value)}
          >
            {mark && <Swatch kind={mark} />} {inWords(value)}{" "}
            <b>{number(counts.get(value) ?? 0)}</b>
          </button>
        ))}
    </fieldset>
  );
}
