import { useLayoutEffect, useRef } from "preact/hooks";

export type Keys = Readonly<Record<string, ((event: KeyboardEvent) => void) | undefined>>;

/** Acts on a key if it is one of `keys`, and leaves the browser's own shortcuts alone. */
export function handleKey(keys: Keys, event: KeyboardEvent): void {
  const action = keys[event.key];
  // Some layouts type brackets with AltGr, which is reported as Control and Alt.
  const modified = event.metaKey || event.ctrlKey !== event.altKey;
  if (!action || modified || event.defaultPrevented) return;
  event.preventDefault();
  action(event);
}

/** Keys that work anywhere in the view, except in a field or a dialog. */
export function useKeys(keys: Keys): void {
  const latest = useRef(keys);
  latest.current = keys;
  useLayoutEffect(() => {
    function listen(event: KeyboardEvent): void {
      if (!(event.target as Element).closest("input:not([type=checkbox]), select, dialog"))
        handleKey(latest.current, event);
    }
    addEventListener("keydown", listen);
    return () => removeEventListener("keydown", listen);
  }, []);
}
