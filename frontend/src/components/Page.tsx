import { Anchor, Group, Text, Title } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconChevronLeft } from "@tabler/icons-react";
import { Link, type LinkProps } from "@tanstack/react-router";
import type { ReactNode } from "react";
import classes from "./Page.module.css";

type Props = {
  title: string;
  badge?: ReactNode;
  description?: ReactNode;
  parent?: { to: LinkProps["to"]; label: string };
  actions?: ReactNode;
  /** Fills the window, for content that scrolls by itself. */
  fill?: boolean;
  /** Starts at the edge as `fill` does, so that the heading stays put between related pages. */
  wide?: boolean;
  children?: ReactNode;
};

export function Page({ title, badge, description, parent, actions, fill, wide, children }: Props) {
  useDocumentTitle(`${title} · Muster`);
  return (
    <div className={classes.page} data-fill={fill} data-wide={wide}>
      <div>
        {parent && (
          <Anchor component={Link} to={parent.to} activeOptions={{ exact: true }} className={classes.parent}>
            <IconChevronLeft size={14} aria-hidden />
            {parent.label}
          </Anchor>
        )}
        <Group justify="space-between" align="flex-start" gap="sm">
          <div>
            <Group gap="sm" mih={36}>
              <Title order={1}>{title}</Title>
              {badge}
            </Group>
            {description && <Text c="dimmed">{description}</Text>}
          </div>
          {actions && <Group gap="xs">{actions}</Group>}
        </Group>
      </div>
      {children}
    </div>
  );
}
