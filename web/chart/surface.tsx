import type { ComponentChildren, VNode } from "preact";
import { useRef, useState } from "preact/hooks";
import { DAY_MS, fullDate, fullTime } from "../lib/time.ts";
import type { Frame } from "./frame.ts";

/** A press that travels less than this is a click. */
const DRAG_PX = 4;

interface Props {
  readonly frame: Frame;
  readonly onPick?: (time: number) => void;
  readonly children: ComponentChildren;
}

/** Charts on one time axis, with the pointer's part: drag, wheel, click, and a line that reads the date. */
export function Surface({ frame, onPick, children }: Props): VNode {
  const [hover, setHover] = useState<number>();
  const press = useRef<{ at: number; frame: Frame; dragged: boolean }>(undefined);
  const { x, width, start, end } = frame;
  const msPerPixel = (end - start) / width;

  function placeOf({ clientX }: MouseEvent): number | undefined {
    const place = clientX - (frame.ruler.element?.getBoundingClientRect().left ?? 0);
    return place >= 0 && place < width ? place : undefined;
  }
  const onTrack = (event: Event): boolean => !!(event.target as Element).closest(".track");

  function move(event: PointerEvent): void {
    setHover((event.target as Element).closest(".prose") ? undefined : placeOf(event));
    const held = press.current;
    if (!held || event.buttons !== 1) return;
    held.dragged ||= Math.abs(event.clientX - held.at) > DRAG_PX;
    if (held.dragged) held.frame.pan((held.at - event.clientX) * msPerPixel);
  }
  function click(event: MouseEvent): void {
    const place = placeOf(event);
    if (press.current?.dragged) event.stopPropagation();
    else if (place !== undefined && onTrack(event)) onPick?.(+x.invert(place));
    press.current = undefined;
  }
  function wheel(event: WheelEvent): void {
    const place = placeOf(event);
    if (place === undefined) return;
    if (event.ctrlKey || event.metaKey) frame.zoom(2 ** (event.deltaY / 200), +x.invert(place));
    else if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) frame.pan(event.deltaX * msPerPixel);
    else return;
    event.preventDefault();
  }

  return (
    <div
      class="surface"
      onPointerDown={(event) => {
        press.current = onTrack(event) ? { at: event.clientX, frame, dragged: false } : undefined;
      }}
      onPointerMove={move}
      onPointerLeave={() => setHover(undefined)}
      onClickCapture={click}
      onWheel={wheel}
    >
      {children}
      {hover !== undefined && (
        <div class="cursor" aria-hidden="true" style={{ translate: `${hover}px` }}>
          <span class={hover > width - 200 ? "flipped" : ""}>
            {(end - start < 20 * DAY_MS ? fullTime : fullDate)(x.invert(hover))}
          </span>
        </div>
      )}
    </div>
  );
}
