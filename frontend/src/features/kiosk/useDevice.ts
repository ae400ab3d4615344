import { useWindowEvent } from "@mantine/hooks";
import { useLocation, useNavigate } from "@tanstack/react-router";
import { useCallback, useEffect, useState } from "react";
import type { Outcome } from "@/lib/request";
import { type Device, identify } from "./device";
import { forgetToken, keepToken, keptToken, tokenInLink } from "./token";

type State = { token?: string; device?: Device; trouble?: "away" | "ended" };

const personal = { code: "UNAUTHENTICATED", message: "This token is not a device's." };

/** Who this device is. It asks again and again, so that trouble shows before anyone scans, and clears by itself. */
export function useDevice() {
  const navigate = useNavigate();
  const linked = tokenInLink(`#${useLocation().hash}`);
  const [state, setState] = useState<State>(() => ({ token: linked ?? keptToken() }));
  const { token, trouble } = state;

  useEffect(() => {
    if (!linked) return;
    setState({ token: linked });
    void navigate({ to: ".", replace: true });
  }, [linked, navigate]);

  const check = useCallback(async () => {
    if (!token) return;
    const { data: device, refusal } = await admit(token);
    const ended = refusal?.code === "UNAUTHENTICATED";
    if (ended && keptToken() === token) forgetToken();
    setState((now) => {
      if (now.token !== token) return now;
      if (device) return { token, device };
      return ended ? { trouble: "ended" } : { ...now, trouble: "away" };
    });
  }, [token]);

  useEffect(() => void check(), [check]);
  useEffect(() => {
    const timer = setInterval(check, trouble ? 5000 : 30_000);
    return () => clearInterval(timer);
  }, [check, trouble]);
  useWindowEvent("online", check);
  useWindowEvent("offline", check);

  async function connect(text: string) {
    const token = tokenInLink(text) ?? text.trim();
    const outcome = await admit(token);
    if (outcome.data) setState({ token, device: outcome.data });
    return outcome;
  }

  return { ...state, check, connect };
}

/** Keeps a token only once it proves to be a device's: a person's does not belong on a shared screen. */
async function admit(token: string): Promise<Outcome<Device>> {
  const { data, refusal } = await identify(token);
  if (refusal) return { refusal };
  if (data.viewer.type !== "DEVICE") return { refusal: personal };
  keepToken(token);
  return { data: data.viewer };
}
