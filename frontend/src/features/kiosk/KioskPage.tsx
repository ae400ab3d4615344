import { Text } from "@mantine/core";
import { useDocumentTitle } from "@mantine/hooks";
import { IconCloudOff, IconLock, IconPlugConnectedX, IconScan } from "@tabler/icons-react";
import { Brand } from "@/components/Brand";
import { Loading } from "@/components/Loaded";
import { ConnectForm } from "./ConnectForm";
import { mayClock } from "./device";
import classes from "./Kiosk.module.css";
import { Scanner } from "./Scanner";
import { Sign } from "./Sign";
import { useDevice } from "./useDevice";

export function KioskPage() {
  useDocumentTitle("Time clock · Muster");
  const connection = useDevice();
  return (
    <div className={classes.kiosk}>
      <header>
        <Brand name={connection.device?.organization.name} />
        <Text c="dimmed">{connection.device?.name}</Text>
      </header>
      <main>
        <Screen {...connection} />
      </main>
    </div>
  );
}

const away = (
  <Sign color="amber" icon={IconCloudOff} title="Muster cannot be reached">
    Scans are not recorded for now. Note your time, and log it later. This screen keeps trying.
  </Sign>
);

function Screen({ token, device, trouble, check, connect }: ReturnType<typeof useDevice>) {
  if (!token) {
    return (
      <>
        {trouble === "ended" ? (
          <Sign color="red" icon={IconPlugConnectedX} title="This time clock is disconnected">
            Its token has ended or is not a device's, so scans are not recorded. Ask an administrator for a new link.
          </Sign>
        ) : (
          <Sign icon={IconScan} title="Set up this time clock">
            Make a device with the role Kiosk under “Keys and devices”, then paste its link here.
          </Sign>
        )}
        <ConnectForm onConnect={connect} />
      </>
    );
  }
  if (!device) return trouble ? away : <Loading />;
  if (!mayClock(device)) {
    return (
      <>
        <Sign color="red" icon={IconLock} title="This device cannot clock anyone in">
          Its roles do not include the kiosk, or time is switched off. Ask an administrator.
        </Sign>
        <ConnectForm onConnect={connect} />
      </>
    );
  }
  return <Scanner token={token} timeZone={device.timeZone} notice={trouble && away} onDoubt={check} />;
}
