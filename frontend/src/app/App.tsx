import { MantineProvider } from "@mantine/core";
import { useWindowEvent } from "@mantine/hooks";
import { Notifications } from "@mantine/notifications";
import { RouterProvider } from "@tanstack/react-router";
import { Provider } from "urql";
import { client, refresh } from "@/lib/client";
import { router } from "./router";
import { cssVariables, theme } from "./theme";

export function App() {
  useWindowEvent("focus", refresh);
  useWindowEvent("online", refresh);
  return (
    <MantineProvider theme={theme} cssVariablesResolver={cssVariables} defaultColorScheme="auto">
      <Provider value={client}>
        <RouterProvider router={router} />
        <Notifications position="bottom-right" limit={4} />
      </Provider>
    </MantineProvider>
  );
}
