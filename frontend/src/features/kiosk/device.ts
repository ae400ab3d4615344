import type { ResultOf } from "gql.tada";
import { Client, fetchExchange } from "urql";
import { graphql } from "@/lib/graphql";
import { outcomeOf } from "@/lib/request";

const DeviceQuery = graphql(`
  query Device { viewer { type name timeZone views permissions { object actions } organization { id name } } }
`);

const ClockMutation = graphql(`
  mutation Clock($badgeCode: String!) { clock(badgeCode: $badgeCode) { outcome name clockedIn at seconds warning } }
`);

export type Device = ResultOf<typeof DeviceQuery>["viewer"];
export type Clocked = NonNullable<ResultOf<typeof ClockMutation>["clock"]>;

const patience = 10_000;

/** Speaks as the device alone: whoever is signed in on this browser lends it nothing. */
function clientOf(token: string) {
  return new Client({
    url: "/graphql",
    exchanges: [fetchExchange],
    preferGetMethod: false,
    fetchOptions: { credentials: "omit", headers: { Authorization: `Bearer ${encodeURIComponent(token)}` } },
    fetch: (url, init) => fetch(url, { ...init, signal: AbortSignal.timeout(patience) }),
  });
}

export const identify = async (token: string) => outcomeOf(await clientOf(token).query(DeviceQuery, {}));

export const clock = async (token: string, badgeCode: string) =>
  outcomeOf(await clientOf(token).mutation(ClockMutation, { badgeCode }));

export const mayClock = ({ views, permissions }: Device) =>
  views.includes("kiosk") && permissions.some(({ object, actions }) => object === "Shift" && actions.includes("clock"));
