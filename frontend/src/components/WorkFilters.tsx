import { useFilters } from "@/lib/useFilters";
import { useCan, useCanForOthers } from "@/lib/viewer";
import { EmployeePicker, ProjectPicker } from "./pickers";

/** Narrows records of `object` to one `employee` and one `project`, kept in the address. */
export function WorkFilters({ object }: { object: string }) {
  const [{ employee, project }, setFilters] = useFilters();
  const can = useCan();
  const readsOthers = useCanForOthers()(object, "read");
  return (
    <>
      {readsOthers && can("Employee", "read") && (
        <EmployeePicker
          aria-label="Employee"
          placeholder="Anyone"
          className="filter"
          value={employee}
          onChange={(id) => setFilters({ employee: id })}
        />
      )}
      {can("Project", "read") && (
        <ProjectPicker
          aria-label="Project"
          placeholder="Any project"
          className="filter"
          value={project}
          onChange={(id) => setFilters({ project: id })}
        />
      )}
    </>
  );
}
