import { useInterval } from "@mantine/hooks";
import { useState } from "react";
import classes from "./Kiosk.module.css";

export function WallClock({ timeZone }: { timeZone: string }) {
  const [now, setNow] = useState(() => new Date());
  useInterval(() => setNow(new Date()), 1000, { autoInvoke: true });
  return (
    <p className={classes.clock}>
      <b>{now.toLocaleTimeString(undefined, { timeStyle: "short", timeZone })}</b>
      {now.toLocaleDateString(undefined, { weekday: "long", day: "numeric", month: "long", timeZone })}
    </p>
  );
}
