// A team's own page in a real browser, calling the API from another origin.
import { expect, it } from "vitest";
import { describeInBrowser, open, serve } from "../support/browser.ts";
import { serviceWith } from "../support/harness.ts";
import { READER, TOKENS } from "../support/server.ts";

async function callFromPage({ url, token }) {
  const authorization = `Bearer ${token}`;
  const overHttp = fetch(url, {
    method: "POST",
    headers: { authorization, "content-type": "application/json" },
    body: JSON.stringify({ query: "{ viewer { actor } }" }),
  }).then(
    async (response) => (await response.json()).data.viewer.actor,
    () => "blocked",
  );
  const overSocket = new Promise((resolve) => {
    const socket = new WebSocket(url.replace("http", "ws"), "graphql-transport-ws");
    socket.onopen = () =>
      socket.send(JSON.stringify({ type: "connection_init", payload: { authorization } }));
    socket.onmessage = ({ data }) => resolve(JSON.parse(data).type);
    socket.onerror = () => resolve("blocked");
  });
  return [await overHttp, await overSocket];
}

describeInBrowser("a page of another origin", () => {
  it("can call the API only once it is allowed", async () => {
    const { service } = await serviceWith([{}]);
    // Any document on another port will do for the team's tool.
    const tool = (await serve(service)).url;
    const page = await (await open(`${tool}/health`)).page.context().newPage();
    await page.goto(`${tool}/health`);
    async function callsWith(allowedOrigins: string[]) {
      const { url } = await serve(service, { tokens: TOKENS, allowedOrigins });
      return page.evaluate(callFromPage, { url: `${url}/graphql`, token: READER });
    }
    expect(await callsWith([])).toEqual(["blocked", "blocked"]);
    expect(await callsWith([tool])).toEqual(["the-reader", "connection_ack"]);
  });
});
