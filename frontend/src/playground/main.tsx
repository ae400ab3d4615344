import "graphiql/style.css";
import "./playground.css";
import "./workers";
import { GraphiQL } from "graphiql";
import type { ComponentProps } from "react";
import { createRoot } from "react-dom/client";
import { examples } from "./examples";
import { keepTabsReadable } from "./tabs";

/** The browser adds the web app's cookie. An `Authorization` header, set in the editor, is sent too. */
const fetcher: ComponentProps<typeof GraphiQL>["fetcher"] = async (request, options) => {
  const response = await fetch("/graphql", {
    method: "POST",
    headers: { "Content-Type": "application/json", ...options?.headers },
    body: JSON.stringify(request),
  });
  return response.json();
};

const root = document.getElementById("root");
if (root) {
  keepTabsReadable(root);
  createRoot(root).render(
    <GraphiQL fetcher={fetcher} defaultTabs={examples} defaultEditorToolsVisibility={false}>
      <GraphiQL.Logo>
        <a href="/" className="back">
          Back to Muster
        </a>
      </GraphiQL.Logo>
    </GraphiQL>,
  );
}
