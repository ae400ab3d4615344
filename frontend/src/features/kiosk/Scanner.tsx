import { TextInput } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { IconScan } from "@tabler/icons-react";
import { type ReactNode, type SubmitEvent, useEffect, useRef, useState } from "react";
import { clock } from "./device";
import classes from "./Kiosk.module.css";
import { type Scan, ScanResult } from "./ScanResult";
import { Sign } from "./Sign";
import { WallClock } from "./WallClock";

type Props = { token: string; timeZone: string; notice?: ReactNode; onDoubt: () => void };

/** Takes what a scanner types, wherever the focus has gone, and shows each result for a few seconds. */
export function Scanner({ token, timeZone, notice, onDoubt }: Props) {
  const input = useRef<HTMLInputElement>(null);
  const queue = useRef(Promise.resolve());
  const [code, setCode] = useState("");
  const [scan, setScan] = useState<Scan | "sent">();

  const focus = () => input.current?.focus();
  useWindowEvent("keydown", focus);
  useWindowEvent("click", focus);

  useEffect(() => {
    if (!scan || scan === "sent") return;
    const timer = setTimeout(() => setScan(undefined), scan.refusal || scan.data.clock?.warning ? 12_000 : 5000);
    return () => clearTimeout(timer);
  }, [scan]);

  // Stray keys must not become the start of the next person's code.
  useEffect(() => {
    if (!code) return;
    const timer = setTimeout(() => setCode(""), 10_000);
    return () => clearTimeout(timer);
  }, [code]);

  function submit(event: SubmitEvent) {
    event.preventDefault();
    setCode("");
    if (!code.trim()) return;
    queue.current = queue.current.then(async () => {
      setScan("sent");
      const outcome = await clock(token, code.trim());
      setScan(outcome);
      if (outcome.refusal || notice) onDoubt();
    });
  }

  return (
    <>
      <WallClock timeZone={timeZone} />
      <div role="status" className={classes.stage}>
        {scan === "sent" && <Sign icon={IconScan} title="One moment…" />}
        {scan && scan !== "sent" && <ScanResult scan={scan} timeZone={timeZone} />}
        {!scan &&
          (notice ?? (
            <Sign icon={IconScan} title="Scan your badge">
              to clock in or out
            </Sign>
          ))}
      </div>
      <form onSubmit={submit}>
        <TextInput
          ref={input}
          aria-label="Badge code"
          placeholder="Badge code"
          size="md"
          autoFocus
          autoComplete="off"
          inputMode="none"
          spellCheck={false}
          classNames={{ input: classes.code }}
          value={code}
          onChange={({ target }) => setCode(target.value)}
        />
      </form>
    </>
  );
}
