import classes from "./Careers.module.css";

const takeFocus = (heading: HTMLElement | null) => heading?.focus();

/** Takes the focus when it appears, so that a screen reader says where a link or the form has led. */
export function Heading({ children }: { children: string }) {
  return (
    <h1 ref={takeFocus} tabIndex={-1} className={classes.title}>
      {children}
    </h1>
  );
}
