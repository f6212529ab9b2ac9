export interface StoreOptions {
  /** Refuse a store that is not there, instead of creating it. */
  readonly mustExist: boolean;
  /** The caller only reads, so a store is neither created nor upgraded, and nothing is rescued. */
  readonly readOnly: boolean;
  /** How long to wait for a lock, a connection or an answer. */
  readonly timeoutMs: number;
  /** How long to keep trying to learn the outcome of an append whose reply was lost. */
  readonly settleMs: number;
  /** This instance's own folder, for its receipt and for records that the store has lost. */
  readonly rescueFolder: string | undefined;
}

export const withDefaults = ({
  readOnly = false,
  mustExist = readOnly,
  timeoutMs = 5_000,
  settleMs = 10_000,
  rescueFolder,
}: Partial<StoreOptions>): StoreOptions => ({
  mustExist,
  readOnly,
  timeoutMs,
  settleMs,
  rescueFolder,
});
