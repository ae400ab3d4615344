import { useEffect, useState } from "react";
import { refresh } from "@/lib/client";
import type { Refusal } from "@/lib/refusal";
import type { KindName, Options, Report } from "./report";
import { type Progress, sendFile } from "./sendFile";

/** A few quick clicks make one upload. */
const gatherFor = 200;

type Run = { file: File; options: Options; dryRun: boolean; interrupted?: boolean };
type Answer = { run: Run; report?: Report; refusal?: Refusal };

/** Keeps one run going at a time: a dry run after each change, which cancels the one before, and at last the import. */
export function useImport(kind: KindName, firstFile: File) {
  const [run, setRun] = useState<Run>({ file: firstFile, options: {}, dryRun: true });
  const [answer, setAnswer] = useState<Answer>();
  const [progress, setProgress] = useState<Progress & { run: Run }>();

  useEffect(() => {
    const cancel = new AbortController();
    async function start() {
      const variables = { kind, file: run.file, options: { ...run.options, dryRun: run.dryRun } };
      const { report, refusal } = await sendFile(variables, cancel.signal, (now) => setProgress({ ...now, run }));
      if (!run.dryRun) void refresh();
      if (cancel.signal.aborted) return;
      // The import may have gone through although its answer was lost. A dry run tells.
      if (!run.dryRun && refusal?.code === "UNAVAILABLE") return setRun({ ...run, dryRun: true, interrupted: true });
      // The last report stays after a refusal, so that the choice that caused it can be taken back.
      setAnswer((last) => ({
        run,
        refusal,
        report: report ?? (last?.run.file === run.file ? last.report : undefined),
      }));
    }
    const timer = setTimeout(start, run.dryRun ? gatherFor : 0);
    return () => {
      clearTimeout(timer);
      cancel.abort();
    };
  }, [kind, run]);

  const { file, options } = run;
  const busy = answer?.run !== run;
  const report = answer?.run.file === file ? answer.report : undefined;
  const refusal = busy ? undefined : answer.refusal;
  return {
    file,
    options,
    report,
    refusal,
    progress: busy ? (progress?.run === run ? progress : { sent: 0 }) : undefined,
    writing: busy && !run.dryRun,
    interrupted: !!run.interrupted,
    done: !busy && !run.dryRun && !refusal && report?.problems.length === 0,
    change: (changes: Options) => setRun({ file, options: { ...options, ...changes }, dryRun: true }),
    /** A file of the same name is taken for a corrected one, and keeps the answers. */
    replace: (next: File) => setRun({ file: next, options: next.name === file.name ? options : {}, dryRun: true }),
    check: () => setRun({ ...run, dryRun: true }),
    write: () => setRun({ file, options, dryRun: false }),
    stop: () => setRun({ file, options, dryRun: true, interrupted: true }),
  };
}

export type Import = ReturnType<typeof useImport>;
