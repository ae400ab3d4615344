import type { ComponentProps } from "react";
import { History } from "@/components/History";
import { Loaded } from "@/components/Loaded";
import { AccessObjectFields } from "@/lib/accessObjects";
import { describeEvent } from "@/lib/describeEvent";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const ObjectsQuery = graphql("query AccessObjects { accessObjects { ...AccessObjectFields } }", [AccessObjectFields]);

/** The headings say the rest. */
const listedFields = ["name", "description", "expiresAt", "covers"];

export function RoleHistory({ events }: ComponentProps<typeof History>) {
  return (
    <Loaded load={useLoad(ObjectsQuery, {})}>
      {({ accessObjects }) => (
        <History
          events={events.map((event) => ({
            ...event,
            label: describeEvent(event, accessObjects),
            changes: event.changes.filter(({ field }) => listedFields.includes(field)),
          }))}
        />
      )}
    </Loaded>
  );
}
