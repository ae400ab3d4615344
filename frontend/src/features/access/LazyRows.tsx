import { type ReactNode, useEffect, useRef, useState } from "react";

type Props = { eager: boolean; children: (drawn: boolean) => ReactNode };

/** A table body that may leave out its cells until it is first scrolled near. The table's parent is what scrolls. */
export function LazyRows({ eager, children }: Props) {
  const body = useRef<HTMLTableSectionElement>(null);
  const [reached, setReached] = useState(false);
  const drawn = eager || reached;

  useEffect(() => {
    if (drawn || !body.current) return;
    const observer = new IntersectionObserver(
      (entries) => entries.some(({ isIntersecting }) => isIntersecting) && setReached(true),
      { root: body.current.closest("table")?.parentElement, rootMargin: "300px" },
    );
    observer.observe(body.current);
    return () => observer.disconnect();
  }, [drawn]);

  return <tbody ref={body}>{children(drawn)}</tbody>;
}
