import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { useKeys } from "../lib/keys.ts";
import { Dialog } from "./dialog.tsx";

const KEYS = [
  ["/", "Search. Enter goes on to the results"],
  ["↑ ↓ PgUp PgDn Home End", "Move through the timeline"],
  ["Enter", "Open a visit, or fold a proposal"],
  ["+ − 0", "Zoom in, zoom out, show the whole horizon. Ctrl and the wheel zoom too"],
  [", .", "Earlier and later dates. So does a drag"],
  ["← →", "In the timeline, earlier and later dates. In a visit's chart, a day back and on"],
  ["[ ]", "The revision before and after"],
  ["{ }", "The LRP before and after"],
  ["Esc", "Close a dialog"],
];

export function Help(): VNode {
  const [open, setOpen] = useState(false);
  useKeys({ "?": () => setOpen(true) });
  const close = (): void => setOpen(false);
  return (
    <>
      <button type="button" class="plain" onClick={() => setOpen(true)}>
        Keys
      </button>
      {open && (
        <Dialog title="Keys" onClose={close}>
          <dl class="facts dialog-body">
            {KEYS.map(([keys, action]) => (
              <div key={keys}>
                <dt>
                  {keys.split(" ").map((key) => (
                    <kbd key={key}>{key}</kbd>
                  ))}
                </dt>
                <dd>{action}</dd>
              </div>
            ))}
          </dl>
          <div class="buttons dialog-foot">
            <span class="quiet">Times are UTC. 2027.305 is day 305 of 2027.</span>
            <button type="button" class="last" onClick={close}>
              Close
            </button>
          </div>
        </Dialog>
      )}
    </>
  );
}
