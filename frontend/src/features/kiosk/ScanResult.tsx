import { IconAlertTriangle, IconCloudOff, IconLogin2, IconLogout, IconRepeat } from "@tabler/icons-react";
import type { Outcome } from "@/lib/request";
import type { Clocked } from "./device";
import { Sign } from "./Sign";

export type Scan = Outcome<{ clock: Clocked | null }>;

export function ScanResult({ scan: { data, refusal }, timeZone }: { scan: Scan; timeZone: string }) {
  if (refusal?.code === "UNAVAILABLE") {
    return (
      <Sign color="red" icon={IconCloudOff} title="Your scan got no answer">
        Muster could not be reached. Scan again in a moment, or note your time and log it later.
      </Sign>
    );
  }
  if (!data?.clock) {
    return (
      <Sign color="red" icon={IconAlertTriangle} title="Not recorded">
        {refusal?.message}
      </Sign>
    );
  }

  const { outcome, name, clockedIn, at, seconds, warning } = data.clock;
  const time = new Date(at).toLocaleTimeString(undefined, { timeStyle: "short", timeZone });
  if (outcome === "REPEATED") {
    return (
      <Sign color="violet" icon={IconRepeat} title={`Already clocked ${clockedIn ? "in" : "out"}`} warning={warning}>
        {name}, your scan at {time} counted. Nothing has changed.
      </Sign>
    );
  }
  if (outcome === "CLOCKED_IN") {
    return (
      <Sign color="green" icon={IconLogin2} title="Clocked in" warning={warning}>
        Hello, {name}. You started at {time}.
      </Sign>
    );
  }
  return (
    <Sign color="blue" icon={IconLogout} title="Clocked out" warning={warning}>
      Goodbye, {name}. You finished at {time}
      {seconds ? `, after ${formatShift(seconds)}` : ""}.
    </Sign>
  );
}

function formatShift(seconds: number) {
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${minutes % 60} min`;
}
