import { createStore } from "../lib/store.ts";
import type { Values } from "./form.ts";
import type { CommandName } from "./forms.ts";

/** A command that is being written. */
export interface Draft {
  readonly name: CommandName;
  /** What it is about, for the dialog's title. */
  readonly subject?: string;
  readonly values: Values;
}

export const draft = createStore<Draft | undefined>(undefined);

/** As bytes, for the service tells a file's encoding from its content. */
export function valuesOfFile(file: File): Promise<Values> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () =>
      resolve({ name: file.name, base64: `${reader.result}`.split(",")[1] ?? "" });
    reader.onerror = () => reject(new Error(`${file.name} cannot be read. Is it a folder?`));
    reader.readAsDataURL(file);
  });
}
