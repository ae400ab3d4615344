import { useEffect, useRef, useState } from "react";

/**
 * Whether an element is in or near the visible part of its parent, which scrolls.
 * `height` is what it measured when it last left, and is undefined until it has been near.
 */
export function useNearView(startsNear: boolean) {
  const ref = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<{ near: boolean; height?: number }>({ near: startsNear });

  useEffect(() => {
    const element = ref.current;
    if (!element) return;
    const observer = new IntersectionObserver(
      (entries) => {
        const near = !!entries.at(-1)?.isIntersecting;
        const height = element.getBoundingClientRect().height;
        setView((last) => (last.near === near ? last : { near, height }));
      },
      { root: element.parentElement, rootMargin: "1000px 0px" },
    );
    observer.observe(element);
    return () => observer.disconnect();
  }, []);

  return { ref, ...view };
}
