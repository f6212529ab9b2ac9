import type { VNode } from "preact";

const KEY = "longrange.theme";
const root = document.documentElement;
root.style.colorScheme = localStorage.getItem(KEY) ?? "";

/** Going back to the system's own scheme forgets the choice, so the page follows the system again. */
function flip(): void {
  const system = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  const next = (root.style.colorScheme || system) === "dark" ? "light" : "dark";
  root.style.colorScheme = next === system ? "" : next;
  localStorage.setItem(KEY, root.style.colorScheme);
}

export const ThemeButton = (): VNode => (
  <button
    type="button"
    class="plain"
    aria-label="Switch between light and dark"
    title="Light or dark"
    onClick={flip}
  >
    <svg aria-hidden="true" width="14" height="14">
      <circle cx="7" cy="7" r="6" fill="none" stroke="currentColor" stroke-width="1.5" />
      <path d="M7,1a6,6 0 0 1 0,12z" fill="currentColor" />
    </svg>
  </button>
);
