/** Relative, as a proxy may serve the page under a path. */
export const ENDPOINT = "graphql";

// Session storage, so that a token lasts as long as its tab and is in no URL.
const KEY = "longrange.token";

export const hasToken = (): boolean => sessionStorage.getItem(KEY) !== null;

export function keepToken(token: string | undefined): void {
  if (token) sessionStorage.setItem(KEY, token);
  else sessionStorage.removeItem(KEY);
}

export const authorization = (): Record<string, string> =>
  hasToken() ? { authorization: `Bearer ${sessionStorage.getItem(KEY)}` } : {};
