import { Needs } from "@/components/Needs";
import { Page } from "@/components/Page";
import { FeedButton } from "@/features/calendar/FeedButton";
import { TeamCalendar } from "@/features/calendar/TeamCalendar";
import { AskForLeaveButton } from "@/features/leave/AskForLeave";
import { useCan, useViewer } from "@/lib/viewer";

export function CalendarPage() {
  const { user } = useViewer();
  const subscribes = useCan()("LeaveRequest", "read") && user;
  return (
    <Page
      title="Calendar"
      description="Who is away, as far as you may see."
      wide
      actions={
        <>
          {subscribes && <FeedButton />}
          <AskForLeaveButton />
        </>
      }
    >
      <Needs read="LeaveRequest">
        <TeamCalendar />
      </Needs>
    </Page>
  );
}
