import { useLayoutEffect, useState } from "preact/hooks";

export interface Measured {
  readonly ref: (element: HTMLElement | null) => void;
  readonly element: HTMLElement | null;
  readonly width: number;
  readonly height: number;
}

/** The size in pixels of the element that is given `ref`. */
export function useSize(): Measured {
  const [element, ref] = useState<HTMLElement | null>(null);
  const [size, setSize] = useState({ width: 0, height: 0 });
  useLayoutEffect(() => {
    if (!element) return;
    const measure = (): void =>
      setSize({ width: element.clientWidth, height: element.clientHeight });
    const observer = new ResizeObserver(measure);
    observer.observe(element);
    measure();
    return () => observer.disconnect();
  }, [element]);
  return { ref, element, ...size };
}
