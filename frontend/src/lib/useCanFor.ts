import { useCan, useCanForOthers, useViewer } from "./viewer";

/** As `useCan`, for the records of one employee: the viewer's own, or someone else's. */
export function useCanFor(employeeId: string) {
  const [can, canForOthers] = [useCan(), useCanForOthers()];
  return useViewer().employee?.id === employeeId ? can : canForOthers;
}
