import { Button } from "@mantine/core";
import { IconInfoCircle } from "@tabler/icons-react";
import { Notice } from "@/components/Notice";
import { type Access, isHidden, unlessMasked } from "@/lib/record";
import { useCan, useViewer } from "@/lib/viewer";
import { useInviting } from "./useInviting";

type Employee = {
  id: string;
  fullName: string | null;
  email: string | null;
  endDate: string | null;
  user: object | null;
  access: Access;
};

/** Offers an invitation for an employee who has no user. */
export function InviteEmployee({ employee }: { employee: Employee }) {
  const { id, fullName, email, endDate, user, access } = employee;
  const can = useCan();
  const { today } = useViewer();
  const { invite, dialogs } = useInviting({
    employeeId: id,
    name: unlessMasked(access, "fullName", fullName) ?? "",
    email: unlessMasked(access, "email", email) ?? "",
  });
  const unlinked = !user && !isHidden(access, "user");
  const hasLeft = endDate && endDate < today;
  const action = (
    <Button size="xs" variant="default" flex="none" onClick={invite}>
      Invite
    </Button>
  );
  return (
    <>
      {unlinked && !hasLeft && can("User", "create") && can("Employee", "link") && (
        <Notice color="slate" icon={IconInfoCircle} action={action}>
          Nobody signs in as this employee yet, so they cannot ask for leave or log time themselves.
        </Notice>
      )}
      {dialogs}
    </>
  );
}
