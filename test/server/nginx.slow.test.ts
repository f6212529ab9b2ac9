// A real nginx in front of the service, with the settings of docs/clients.md.
import { gql } from "@apollo/client";
import { firstValueFrom } from "rxjs";
import { expect, it } from "vitest";
import { describeInBrowser, open, serve as servePage } from "../support/browser.ts";
import { serviceWith } from "../support/harness.ts";
import { ANOTHER_PROPOSAL, PLANNER, READER, servePair, TOKENS } from "../support/server.ts";
import { capacity, clientOf } from "../support/server-client.ts";
import { describeWithNginx, startNginx } from "../support/server-nginx.ts";
import { apolloOfManual, recipes } from "../support/server-recipes.ts";
import { connect, refusalOfSocket } from "../support/server-socket.ts";

const [WHOLE, UNDER_PATH] = recipes("nginx");
const STOCK = "location / { proxy_pass http://127.0.0.1:4000; include proxy_params; }";
const PATH_LEFT_ON = STOCK.replace("location /", "location /longrange/");

const inFrontOf = ({ url }: { url: string }, locations: string) =>
  startNginx(locations.replace("http://127.0.0.1:4000", url));

describeWithNginx("behind nginx on a port other than 80", () => {
  it("takes its own page's commands with the stock settings, and no other page's", async () => {
    const url = await inFrontOf(await servePair(), STOCK);
    const from = (origin: string) =>
      clientOf(url).post("mutation { publishLrp(input: {}) { revision } }", {}, { origin });
    expect((await from(url)).data.publishLrp.revision).toBe(2);
    expect((await from("http://other.example")).code).toBe("FORBIDDEN_ORIGIN");
  });

  it("delivers each event as it comes with the stock settings, and notices a client leave", async () => {
    const served = await servePair();
    const { subscribe, send } = clientOf(await inFrontOf(served, STOCK));
    const { take, leave } = await subscribe("subscription { changes { revision } }");
    for (const n of [1, 2]) {
      await send("setCapacity", capacity(n));
      expect(await take(1)).toEqual([{ data: { changes: { revision: n + 1 } } }]);
    }
    leave();
    await expect.poll(() => served.metric("longrange_subscribers")).toBe(0);
  });

  it("carries Apollo's WebSocket, a large file and a refusal with the manual's settings", async () => {
    const url = await inFrontOf(await servePair({ tokens: TOKENS }), WHOLE);
    const text = JSON.stringify(ANOTHER_PROPOSAL).padEnd(3_000_000);
    await clientOf(url, PLANNER).send("importFile", { name: "plan.json", text });
    expect(
      await clientOf(url, READER).command("importFile", { name: "plan.json", text }),
    ).toMatchObject({
      status: 413,
      code: "LIMIT_EXCEEDED",
    });
    const query = gql`subscription { changes(afterRevision: 1) { revision } }`;
    const { data } = await firstValueFrom((await apolloOfManual(url, READER)).subscribe({ query }));
    expect(data).toMatchObject({ changes: { revision: 2 } });
  });

  it("checks the port of a WebSocket's origin with the manual's settings", async () => {
    const url = await inFrontOf(await servePair(), WHOLE);
    expect((await connect(url, {}, { headers: { origin: url } })).greeting.type).toBe(
      "connection_ack",
    );
    const headers = { origin: "http://127.0.0.1:1" };
    expect(await refusalOfSocket(url, { headers })).toMatchObject({ code: "FORBIDDEN_ORIGIN" });
  });

  describeInBrowser("the page", () => {
    it.each([
      ["at the root", STOCK, "", ""],
      ["under a path that nginx takes off", UNDER_PATH, "/longrange", ""],
      ["under a path that nginx leaves on", PATH_LEFT_ON, "/longrange", "/longrange"],
    ])("follows the plan %s, and has GraphiQL", async (_, locations, path, basePath) => {
      const { service, send } = await serviceWith([{}]);
      const url = (await inFrontOf(await servePage(service, { basePath }), locations)) + path;
      const { page } = await open(url);
      const failed: string[] = [];
      page.on("response", (response) => response.status() >= 400 && failed.push(response.url()));
      await page.getByText("Live").waitFor();
      await send("holdVisit", { visit: "1/01" });
      await page.getByRole("banner").getByText("Revision 2: Hold visit").waitFor();

      const introspected = page.waitForResponse(
        (response) =>
          response.request().method() === "POST" &&
          /__schema/.test(response.request().postData() ?? ""),
      );
      await page.goto(`${url}/graphql`);
      expect((await introspected).url()).toBe(`${url}/graphql`);
      expect(failed).toEqual([]);
    });
  });
});
