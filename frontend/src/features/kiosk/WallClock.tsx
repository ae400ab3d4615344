import { useInterval } from "@mantine/hooks";
import { useState } from "react";
import classes from "./Kiosk.module.css";

export function WallClock() {
  const [now, setNow] = useState(() => new Date());
  useInterval(() => setNow(new Date()), 1000, { autoInvoke: true });
  return (
    <p className={classes.clock}>
      <b>{now.toLocaleTimeString(undefined, { timeStyle: "short" })}</b>
      {now.toLocaleDateString(undefined, { weekday: "long", day: "numeric", month: "long" })}
    </p>
  );
}
