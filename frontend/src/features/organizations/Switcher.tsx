import { Menu, UnstyledButton } from "@mantine/core";
import { IconBuildings, IconCheck, IconSelector } from "@tabler/icons-react";
import { Link } from "@tanstack/react-router";
import { Brand } from "@/components/Brand";
import { useSession } from "@/lib/viewer";
import { switchTo } from "./switching";

/** The organization's name, as a menu of the others that the account can go to. */
export default function Switcher({ className, onLeave }: { className?: string; onLeave: () => void }) {
  const { viewer, myOrganizations } = useSession();
  const here = viewer.visiting ? undefined : viewer.organization.slug;
  return (
    <Menu position="bottom-start" shadow="md" width={240}>
      <Menu.Target>
        <UnstyledButton className={className} aria-label={`${viewer.organization.name}: switch organization`}>
          <Brand name={viewer.organization.name} />
          <IconSelector size={15} aria-hidden />
        </UnstyledButton>
      </Menu.Target>
      <Menu.Dropdown>
        {myOrganizations.map(({ name, slug }) => (
          <Menu.Item
            key={slug}
            aria-current={slug === here}
            rightSection={slug === here && <IconCheck size={15} aria-hidden />}
            onClick={() => slug !== here && switchTo(slug)}
          >
            {name}
          </Menu.Item>
        ))}
        {(viewer.isPlatformAdmin || viewer.isPlatformStaff) && (
          <>
            <Menu.Divider />
            <Menu.Item
              component={Link}
              to="/platform"
              leftSection={<IconBuildings size={15} aria-hidden />}
              onClick={onLeave}
            >
              All organizations
            </Menu.Item>
          </>
        )}
      </Menu.Dropdown>
    </Menu>
  );
}
