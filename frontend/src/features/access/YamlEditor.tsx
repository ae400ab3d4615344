import { useEffect, useRef } from "react";
import classes from "./YamlEditor.module.css";

type Props = { text: string; faultyLine?: number; onChange?: (text: string) => void };

/** A text area with line numbers. It goes to the faulty line, and selects it. */
export function YamlEditor({ text, faultyLine, onChange }: Props) {
  const area = useRef<HTMLTextAreaElement>(null);
  const gutter = useRef<HTMLDivElement>(null);
  useEffect(() => {
    if (area.current && faultyLine) selectLine(area.current, faultyLine);
  }, [faultyLine]);

  const numbers = text.split("\n").map((_, index) => index + 1);
  return (
    <div className={classes.editor}>
      <div ref={gutter} className={classes.gutter} aria-hidden>
        {numbers.map((line) => (
          <div key={line} data-tone={line === faultyLine ? "red" : undefined}>
            {line}
          </div>
        ))}
      </div>
      <textarea
        ref={area}
        aria-label="YAML document"
        aria-invalid={!!faultyLine}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        readOnly={!onChange}
        value={text}
        onChange={({ target }) => onChange?.(target.value)}
        onScroll={({ currentTarget }) => gutter.current?.scrollTo({ top: currentTarget.scrollTop })}
      />
    </div>
  );
}

function selectLine(area: HTMLTextAreaElement, line: number) {
  const lines = area.value.split("\n");
  const end = lines.slice(0, line).join("\n").length;
  area.focus();
  area.setSelectionRange(end - (lines[line - 1]?.length ?? 0), end);
  area.scrollTo({ left: 0, top: line * Number.parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2 });
}
