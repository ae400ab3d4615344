import { Loaded } from "@/components/Loaded";
import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { useLoad } from "@/lib/useLoad";
import { useCan } from "@/lib/viewer";
import { CareersSettings } from "./CareersSettings";
import { HiringSettingsQuery } from "./hiringSettings";
import { Retention } from "./Retention";

export function HiringSettingsPage() {
  return (
    <Page title="Hiring settings" parent={{ to: "/pipeline", label: "Pipeline" }}>
      <Needs read="HiringSettings">
        <Settings />
      </Needs>
    </Page>
  );
}

function Settings() {
  const editable = useCan()("HiringSettings", "update");
  return (
    <Loaded load={useLoad(HiringSettingsQuery, {})}>
      {({ hiringSettings }) => (
        <>
          <CareersSettings settings={hiringSettings} editable={editable} />
          <Retention settings={hiringSettings} editable={editable} />
        </>
      )}
    </Loaded>
  );
}
