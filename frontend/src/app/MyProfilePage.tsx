import { Delegations } from "@/features/delegation/Delegations";
import { ProfilePage } from "@/features/profile/ProfilePage";
import { useViewer } from "@/lib/viewer";

export function MyProfilePage() {
  const { employee } = useViewer();
  return <ProfilePage>{employee && <Delegations employeeId={employee.id} />}</ProfilePage>;
}
