import { FileInput, type FileInputProps } from "@mantine/core";
import { IconPaperclip } from "@tabler/icons-react";

/** What the file chooser suggests. The server decides, by content. */
export const resumeKinds = ".pdf,.docx,.txt";

type Props = Omit<FileInputProps, "value"> & {
  /** The name of the file that the candidate has. */
  kept?: string;
  /** A new file, null to remove the one that is kept, or undefined to leave it. */
  value: File | null | undefined;
};

export function ResumeInput({ kept, value, ...input }: Props) {
  const standIn = value === undefined && kept ? new File([], kept) : null;
  return (
    <FileInput
      label="Résumé file"
      placeholder="Choose a PDF, Word or text file"
      accept={resumeKinds}
      leftSection={<IconPaperclip size={15} aria-hidden />}
      leftSectionPointerEvents="none"
      clearable
      clearButtonProps={{ "aria-label": "Remove the file" }}
      data-path="resume"
      value={value ?? standIn}
      {...input}
    />
  );
}
