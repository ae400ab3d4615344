import classes from "./Meter.module.css";

/** A bar that pictures a share from 0 to 1. The figure itself must stand beside it, in words. */
export function Meter({ share, color }: { share: number; color?: string }) {
  return (
    <div className={classes.meter} data-tone={color} aria-hidden>
      <div style={{ width: `${Math.min(Math.max(share || 0, 0), 1) * 100}%` }} />
    </div>
  );
}
