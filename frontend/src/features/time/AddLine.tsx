import { Button, Group, TextInput } from "@mantine/core";
import { IconPlus } from "@tabler/icons-react";
import { type SubmitEvent, useState } from "react";
import { ProjectPicker } from "@/components/pickers";
import type { Task } from "./lines";

export function AddLine({ onAdd }: { onAdd: (task: Task) => void }) {
  const [project, setProject] = useState<Task["project"]>(null);
  const [description, setDescription] = useState("");

  function add(event: SubmitEvent) {
    event.preventDefault();
    if (!project) return;
    onAdd({ project, description: description.trim() });
    setDescription("");
  }

  return (
    <form onSubmit={add} aria-label="Add a line">
      <Group gap="xs" px="md" py="sm">
        <ProjectPicker
          activeOnly
          aria-label="Project"
          placeholder="Project"
          required
          flex="1 1 180px"
          value={project?.id}
          onChange={(id, option) => setProject(id && option ? { id, name: option.label } : null)}
        />
        <TextInput
          aria-label="Task"
          placeholder="What you did"
          required
          flex="3 1 160px"
          value={description}
          onChange={({ target }) => setDescription(target.value)}
        />
        <Button type="submit" variant="default" leftSection={<IconPlus size={16} aria-hidden />}>
          Add line
        </Button>
      </Group>
    </form>
  );
}
