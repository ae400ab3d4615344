import { refresh } from "@/lib/client";
import { refreshSoon } from "@/lib/refreshSoon";
import { mutationsAnswered } from "@/lib/request";
import { backOff } from "./backOff";
import { listen } from "./listen";

/** A connection that lasted this long was a good one, and the waits start afresh. */
const steady = 5000;

/** Keeps the screen current until the returned function is called, however often the connection is lost. */
export function stayConnected(subscribes: boolean, setLost: (lost: boolean) => void): () => void {
  let stopped = false;
  let failures = 0;
  let retry: number | undefined;
  let hangUp: (() => void) | undefined;

  function connect() {
    clearTimeout(retry);
    if (stopped || hangUp) return;
    let since = Number.POSITIVE_INFINITY;
    hangUp = listen({
      subscribes,
      onChange: refreshSoon,
      onListening() {
        since = performance.now();
        setLost(false);
        // Nothing is replayed, so whatever happened before now has to be asked for.
        refreshSoon();
      },
      onLost(why) {
        hangUp = undefined;
        if (performance.now() - since > steady) failures = 0;
        void recover(why);
      },
    });
  }

  async function recover(why: "token" | "connection") {
    if (why === "token") {
      // A change of password brings a new cookie in its answer. With none, the refresh leads to sign-in.
      await mutationsAnswered();
      await refresh();
    } else {
      setLost(true);
      // Behind a proxy that lets no socket through, this is all that keeps the screen current.
      if (failures > 2) refreshSoon();
    }
    retry = window.setTimeout(connect, backOff(failures++));
  }

  connect();
  window.addEventListener("online", connect);
  window.addEventListener("focus", connect);
  return () => {
    stopped = true;
    clearTimeout(retry);
    window.removeEventListener("online", connect);
    window.removeEventListener("focus", connect);
    hangUp?.();
  };
}
