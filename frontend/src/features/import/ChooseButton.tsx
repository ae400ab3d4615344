import { Button, type ButtonProps, FileButton } from "@mantine/core";
import { useRef } from "react";
import type { Kind } from "./kinds";
import { endingsFor, takeFile } from "./takeFile";

type Props = ButtonProps & { kind: Kind; onFile: (file: File) => void };

export function ChooseButton({ kind, onFile, ...button }: Props) {
  const reset = useRef<() => void>(null);
  async function choose(file: File | null) {
    await takeFile(file, onFile);
    // Else choosing the same file again, once it is corrected, would count as no change.
    reset.current?.();
  }
  return (
    <FileButton accept={endingsFor(kind)} resetRef={reset} onChange={choose}>
      {(props) => <Button {...button} {...props} />}
    </FileButton>
  );
}
