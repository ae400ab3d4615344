import { ThemeIcon } from "@mantine/core";
import { channels, type Delivery } from "./delivery";

export function ChannelIcon({ channel }: Pick<Delivery, "channel">) {
  const { label, icon: Glyph } = channels[channel];
  return (
    <ThemeIcon variant="default" c="dimmed" size={30} radius="xl" role="img" aria-label={label} title={label}>
      <Glyph size={16} stroke={1.7} aria-hidden />
    </ThemeIcon>
  );
}
