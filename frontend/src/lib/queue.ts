import type { ResultOf } from "gql.tada";
import type { ReactNode } from "react";
import type { DocumentInput } from "urql";
import { graphql } from "./graphql";
import { EventFields } from "./record";
import { type Load, useLoad } from "./useLoad";

export const QueuedFields = graphql(
  "fragment QueuedFields on Stateful { id version availableEvents { ...EventFields } }",
  [EventFields],
);

type Queued = Pick<ResultOf<typeof QueuedFields>, "id" | "version" | "availableEvents">;

/** A waiting record in people's words. Whatever the viewer may not read is left out. */
type Summary = {
  who: string | null | undefined;
  /** What is at stake: days, hours or money. */
  figure: string | null;
  /** Orders one person's records. */
  day: string | null;
  facts: (string | false | null | undefined)[];
  attachment?: ReactNode;
};

export type QueueItem = Queued & Summary;
export type QueueContent = { items: QueueItem[]; total: number };

/** One kind of record that waits for someone to act. */
export type Queue = { object: string; title: string; useContent: (first: number) => Load<QueueContent> };

type Page = { page: { nodes: Queued[]; totalCount: number } };

type Definition<Data extends Page> = Pick<Queue, "object" | "title"> & {
  /** Takes `$first`, names its connection `page`, and spreads `QueuedFields`. */
  query: DocumentInput<Data, { first: number }>;
  summarize: (record: Data["page"]["nodes"][number], data: Data) => Summary;
};

export function defineQueue<Data extends Page>({ query, summarize, ...names }: Definition<Data>): Queue {
  function useContent(first: number): Load<QueueContent> {
    const { data, refusal } = useLoad(query, { first });
    if (!data) return { refusal };
    const items = data.page.nodes.map((record) => ({ ...record, ...summarize(record, data) }));
    return { data: { items, total: data.page.totalCount } };
  }
  return { ...names, useContent };
}

/** Something to do to waiting records. `done` is what they are afterwards, in lower case. */
export type QueueAction = { event: string; label: string; done: string; color: string; asksWhy?: boolean };
