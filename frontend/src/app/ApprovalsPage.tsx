import { Approvals } from "@/features/approvals/Approvals";
import { approvalQueues } from "./approvalQueues";

export function ApprovalsPage() {
  return <Approvals queues={approvalQueues} />;
}
