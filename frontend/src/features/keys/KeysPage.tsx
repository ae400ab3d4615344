import { IconKey, IconPlus } from "@tabler/icons-react";
import { DialogButton } from "@/components/DialogButton";
import { EmptyState } from "@/components/EmptyState";
import { ExportMenu } from "@/components/ExportMenu";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { Paged } from "@/components/Paged";
import { Panel } from "@/components/Panel";
import { graphql } from "@/lib/graphql";
import { useCan } from "@/lib/viewer";
import { KeyFields, KeyRow } from "./KeyRow";
import { NewKeyDialog } from "./NewKeyDialog";

const KeysQuery = graphql(
  `
    query ApiKeys($after: String) {
      page: apiKeys(first: 50, after: $after) { nodes { ...KeyFields } pageInfo { hasNextPage endCursor } }
    }
  `,
  [KeyFields],
);

export function KeysPage() {
  return (
    <Page
      title="Keys and devices"
      description="Integrations and kiosks act under their own name, with roles of their own."
      actions={
        <>
          <ExportMenu of={[{ name: "api-keys", label: "Keys and devices" }]} />
          {useCan()("ApiKey", "create") && (
            <DialogButton label="New key" icon={IconPlus}>
              {(close) => <NewKeyDialog onClose={close} />}
            </DialogButton>
          )}
        </>
      }
    >
      <Needs read="ApiKey">
        <Panel>
          <Paged
            query={KeysQuery}
            variables={{}}
            empty={
              <EmptyState
                icon={IconKey}
                title="No keys yet"
                hint="Make one for each integration or device, so that you can revoke it alone."
              />
            }
          >
            {(apiKey) => <KeyRow key={apiKey.id} apiKey={apiKey} />}
          </Paged>
        </Panel>
      </Needs>
    </Page>
  );
}
