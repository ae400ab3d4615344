import { Group, Text } from "@mantine/core";
import logo from "./logo.svg";

export function Brand({ name = "Muster" }: { name?: string }) {
  return (
    <Group gap={10} wrap="nowrap" miw={0}>
      <img src={logo} alt="" width={24} height={24} />
      <Text fw={600} size="sm" lh={1.2} lineClamp={2}>
        {name}
      </Text>
    </Group>
  );
}
