import { MultiSelect, type MultiSelectProps, Select, type SelectProps } from "@mantine/core";
import { labelRole } from "@/lib/format";
import { graphql } from "@/lib/graphql";
import { useLoad } from "@/lib/useLoad";

const RoleNamesQuery = graphql("query RoleNames { roles { id name } }");

function useRoleOptions() {
  const roles = useLoad(RoleNamesQuery, {}).data?.roles ?? [];
  return roles.map(({ id, name }) => ({ value: id, label: labelRole(name) }));
}

export function useRoleId(name: string): string | undefined {
  return useLoad(RoleNamesQuery, {}).data?.roles.find((role) => role.name === name)?.id;
}

export function RolePicker(props: SelectProps) {
  return <Select searchable clearable nothingFoundMessage="No such role" {...props} data={useRoleOptions()} />;
}

export function RolesPicker(props: MultiSelectProps) {
  return <MultiSelect searchable hidePickedOptions {...props} data={useRoleOptions()} />;
}
