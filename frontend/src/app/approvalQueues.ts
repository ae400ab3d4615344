import { expensesToApprove } from "@/features/expenses/queues";
import { leaveToApprove } from "@/features/leave/leaveToApprove";
import { timeToApprove } from "@/features/time/timeToApprove";

/** What the approvals page and the home page list, in this order. */
// biome-ignore format: a lifecycle to a line
export const approvalQueues = [
  leaveToApprove,
  timeToApprove,
  expensesToApprove,
];
