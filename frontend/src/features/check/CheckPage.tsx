import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { PersonCheck } from "./PersonCheck";
import { RecordCheck } from "./RecordCheck";

export function CheckPage() {
  return (
    <Page title="Check access" description="Ask about anyone, today or on any day in the past.">
      <Needs read="Policy">
        <PageTabs
          tabs={[
            { name: "person", label: "What can they do?", offered: true, content: <PersonCheck /> },
            { name: "record", label: "Who can do this?", offered: true, content: <RecordCheck /> },
          ]}
        />
      </Needs>
    </Page>
  );
}
