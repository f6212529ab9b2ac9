import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { hasToken, keepToken } from "../api/token.ts";

/** Starts the page afresh, so that nothing read under one token is shown under another. */
export function signIn(token: string | undefined): void {
  keepToken(token);
  location.reload();
}

export function TokenPrompt({ onCancel }: { onCancel?: () => void }): VNode {
  const [token, setToken] = useState("");
  const refused = !onCancel && hasToken();
  return (
    <form
      class="message"
      onSubmit={(event) => {
        event.preventDefault();
        signIn(token.trim());
      }}
    >
      <h1>{onCancel ? "Sign in" : "This service needs a token"}</h1>
      <p>Whoever runs the service can give you one. It is kept until you close this tab.</p>
      <div class="field">
        <label for="token">Token</label>
        <input
          id="token"
          type="password"
          required
          pattern=" *[!-~]+ *"
          title="Letters, digits and punctuation, with no spaces"
          autocomplete="off"
          ref={(field) => field?.focus()}
          aria-describedby={refused ? "token-refused" : undefined}
          onInput={(event) => setToken(event.currentTarget.value)}
        />
        {refused && (
          <p id="token-refused" class="notice bad" role="alert">
            That token was not accepted.
          </p>
        )}
      </div>
      <p class="buttons">
        <button type="submit" class="primary">
          Sign in
        </button>
        {onCancel && (
          <button type="button" onClick={onCancel}>
            Cancel
          </button>
        )}
        {refused && (
          <button type="button" onClick={() => signIn(undefined)}>
            Forget the token
          </button>
        )}
      </p>
    </form>
  );
}
