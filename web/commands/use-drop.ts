import { useEffect, useState } from "preact/hooks";

/** Takes files that are dropped anywhere on the page, and tells whether some are being held over it. */
export function useDrop(allowed: boolean, onDrop: (files: readonly File[]) => void): boolean {
  const [over, setOver] = useState(false);
  useEffect(() => {
    const leaving = new AbortController();
    function listen(event: DragEvent): void {
      if (!event.dataTransfer?.types.includes("Files")) return;
      // Even where it is not allowed, or the browser would leave the page to show the file.
      event.preventDefault();
      event.dataTransfer.dropEffect = allowed ? "copy" : "none";
      setOver(allowed && event.type === "dragover");
      if (allowed && event.type === "drop") onDrop([...event.dataTransfer.files]);
    }
    for (const type of ["dragover", "dragleave", "drop"] as const)
      addEventListener(type, listen, { signal: leaving.signal });
    return () => leaving.abort();
  }, [allowed]);
  return over;
}
