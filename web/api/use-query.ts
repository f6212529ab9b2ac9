import { useEffect, useState } from "preact/hooks";
import { useStore } from "../lib/store.ts";
import { messageOf, type Operation, request } from "./request.ts";
import { session } from "./session.ts";

export interface Loaded<Data> {
  /** The last answer stays while the next is on its way, so that a live change does not blank the view. */
  readonly data?: Data;
  readonly error?: string;
  readonly busy: boolean;
}

/** Runs `load` whenever `key` changes, and again after a lost connection. */
export function useLoad<Data>(
  key: string,
  load: (signal: AbortSignal) => Promise<Data | undefined>,
): Loaded<Data> {
  const wanted = `${useStore(session)?.epoch} ${key}`;
  const [last, setLast] = useState<{ answers?: string; data?: Data; error?: string }>({});
  useEffect(() => {
    const leaving = new AbortController();
    const settle = (result: { data?: Data; error?: string }): void => {
      if (!leaving.signal.aborted) setLast({ answers: wanted, ...result });
    };
    load(leaving.signal).then(
      (data) => settle({ data }),
      (error: unknown) => settle({ error: messageOf(error) }),
    );
    return () => leaving.abort();
  }, [wanted]);
  return { data: last.data, error: last.error, busy: last.answers !== wanted };
}

/** With no variables, nothing is asked. */
export const useQuery = <Data, Variables>(
  operation: Operation<Data, Variables>,
  variables: NoInfer<Variables> | undefined,
): Loaded<Data> =>
  useLoad(
    `${JSON.stringify(variables)}`,
    async (signal) => variables && request(operation, variables, signal),
  );
