import { Link } from "@tanstack/react-router";
import { useViewer } from "@/lib/viewer";

type Props = { employee: { id: string; fullName: string | null } | null; tab?: string };

/** An employee's name, which leads to their page for those who can open it. */
export function EmployeeLink({ employee, tab }: Props) {
  const { views } = useViewer();
  if (!employee) return "A colleague";
  const name = employee.fullName ?? "Hidden name";
  if (!views.includes("employees")) return name;
  return (
    <Link to="/employees/$id" params={{ id: employee.id }} search={{ tab }} className="plain-link">
      {name}
    </Link>
  );
}
