import { Page } from "@/components/Page";
import { PageTabs } from "@/components/PageTabs";
import { HolidayCalendars } from "@/features/holidays/HolidayCalendars";
import { LeaveTypes } from "@/features/leave/LeaveTypes";
import { EveryonesOwnRules } from "@/features/leave/OwnRules";
import { useCan } from "@/lib/viewer";

export function LeaveSettingsPage() {
  const can = useCan();
  return (
    <Page title="Leave settings">
      <PageTabs
        tabs={[
          { name: "types", label: "Types and rules", offered: true, content: <LeaveTypes /> },
          { name: "own", label: "Own terms", offered: can("LeaveRule", "read"), content: <EveryonesOwnRules /> },
          {
            name: "holidays",
            label: "Holidays",
            offered: can("HolidayCalendar", "read"),
            content: <HolidayCalendars />,
          },
        ]}
      />
    </Page>
  );
}
