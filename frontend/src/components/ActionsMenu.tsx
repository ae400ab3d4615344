import { ActionIcon, Menu } from "@mantine/core";
import { IconDots } from "@tabler/icons-react";

type Action = { label: string; offered: boolean | null; run: () => void };

/** What can be done to the record in a row. With nothing on offer there is no menu. */
export function ActionsMenu({ name, actions }: { name: string; actions: Action[] }) {
  const offered = actions.filter((action) => action.offered);
  if (offered.length === 0) return null;
  return (
    <Menu position="bottom-end" shadow="md">
      <Menu.Target>
        <ActionIcon aria-label={`Actions for ${name}`}>
          <IconDots size={16} aria-hidden />
        </ActionIcon>
      </Menu.Target>
      <Menu.Dropdown>
        {offered.map(({ label, run }) => (
          <Menu.Item key={label} onClick={run}>
            {label}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}
