export interface StoreOptions {
  /** Refuse a store that is not there, instead of creating it. */
  readonly mustExist: boolean;
  /** How long to wait for a lock, a connection or an answer. */
  readonly timeoutMs: number;
  /** How long to keep trying to learn the outcome of an append whose reply was lost. */
  readonly settleMs: number;
}

export const withDefaults = ({
  mustExist = false,
  timeoutMs = 5_000,
  settleMs = 10_000,
}: Partial<StoreOptions>): StoreOptions => ({ mustExist, timeoutMs, settleMs });
