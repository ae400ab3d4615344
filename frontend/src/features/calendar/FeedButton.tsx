import { Button, Text } from "@mantine/core";
import { IconRss } from "@tabler/icons-react";
import { useState } from "react";
import { Dialog } from "@/components/Dialog";
import { DialogButton } from "@/components/DialogButton";
import { Form } from "@/components/Form";
import { Loaded } from "@/components/Loaded";
import { ShownOnce } from "@/components/ShownOnce";
import { graphql } from "@/lib/graphql";
import { report } from "@/lib/notify";
import { mutate } from "@/lib/request";
import { useLoad } from "@/lib/useLoad";

const FeedQuery = graphql("query CalendarFeed { hasCalendarFeed }");
const CreateMutation = graphql("mutation CreateCalendarFeed { createCalendarFeed }");
const RevokeMutation = graphql("mutation RevokeCalendarFeed { revokeCalendarFeed }");

export function FeedButton() {
  return (
    <DialogButton label="Subscribe" icon={IconRss} variant="default">
      {(close) => <FeedDialog onClose={close} />}
    </DialogButton>
  );
}

function FeedDialog({ onClose }: { onClose: () => void }) {
  const load = useLoad(FeedQuery, {});
  const [address, setAddress] = useState<string | null>();

  async function create() {
    const outcome = await mutate(CreateMutation, {});
    setAddress(outcome.data?.createCalendarFeed);
    return outcome;
  }

  async function revoke() {
    await report(mutate(RevokeMutation, {}), "The link no longer works.");
    onClose();
  }

  if (address) {
    return (
      <ShownOnce
        title="Copy your calendar link"
        hint="It is shown only now. Add it to your calendar app as a subscription, and keep it to yourself: whoever has it sees who is away."
        label="Calendar link"
        noun="link"
        secret={new URL(address, location.origin).href}
        onClose={onClose}
      />
    );
  }
  return (
    <Dialog title="Subscribe to this calendar" onClose={onClose}>
      <Loaded load={load}>
        {({ hasCalendarFeed }) => (
          <Form
            compact
            submitLabel={hasCalendarFeed ? "Replace link" : "Create link"}
            onSubmit={create}
            aside={
              hasCalendarFeed && (
                <Button variant="default" onClick={revoke}>
                  Revoke link
                </Button>
              )
            }
          >
            <Text>
              {hasCalendarFeed
                ? "You have a private link. If you have lost it, or someone else has it, replace or revoke it: the old one stops working at once."
                : "A private link shows who is away in Google Calendar, Outlook or Apple Calendar, and keeps it up to date."}
            </Text>
          </Form>
        )}
      </Loaded>
    </Dialog>
  );
}
