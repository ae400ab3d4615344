import { afterEach, expect, test, vi } from "vitest";
import { client, refresh } from "./client";

afterEach(() => vi.unstubAllGlobals());

test("a refresh asks again for what is on screen, and not for what has left it", async () => {
  const asked: string[] = [];
  vi.stubGlobal("fetch", async (_: string, { body }: { body: string }) => {
    asked.push(JSON.parse(body).operationName);
    return Response.json({ data: { setupNeeded: false } });
  });
  const stays = client.query("query Stays { setupNeeded }", {});
  const watching = stays.subscribe(() => {});
  await Promise.all([stays, client.query("query Leaves { setupNeeded }", {})]);
  expect(asked.splice(0)).toEqual(["Stays", "Leaves"]);

  await refresh();
  expect(asked).toEqual(["Stays"]);
  watching.unsubscribe();
});
