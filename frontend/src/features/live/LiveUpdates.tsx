import { IconCloudOff } from "@tabler/icons-react";
import { useEffect, useState } from "react";
import { useViewer } from "@/lib/viewer";
import classes from "./LiveUpdates.module.css";
import { stayConnected } from "./stayConnected";

/** Keeps the screen current for as long as it is mounted, and says when it cannot. */
export default function LiveUpdates() {
  const readsAnything = useViewer().permissions.some(({ actions }) => actions.includes("read"));
  const [lost, setLost] = useState(false);
  useEffect(() => stayConnected(readsAnything, setLost), [readsAnything]);
  return (
    <div aria-live="polite">
      {lost && (
        <div className={classes.hint}>
          <IconCloudOff size={15} aria-hidden />
          Reconnecting…
        </div>
      )}
    </div>
  );
}
