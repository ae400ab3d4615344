import { fileURLToPath } from "node:url";
import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));

export default defineConfig({
  plugins: [react()],
  resolve: { alias: { "@": here("src") } },
  // The Host header is kept, so that the API sees its own origin and accepts the cookie.
  server: { proxy: { "^/(graphql|files/|export/|sso/)": { target: "http://127.0.0.1:8080", changeOrigin: false } } },
  // What the playground's worker imports: the dev server does not look inside workers.
  optimizeDeps: { include: ["graphql", "graphql-language-service", "picomatch-browser"] },
  worker: { format: "es" },
  build: {
    outDir: here("../internal/server/spa/dist"),
    emptyOutDir: true,
    assetsInlineLimit: 0,
    // The playground's editor is large, and only the playground loads it.
    chunkSizeWarningLimit: 3000,
    reportCompressedSize: false,
    rolldownOptions: {
      input: { index: here("index.html"), playground: here("playground.html") },
      // Libraries carry directives such as "use client", which mean nothing in this bundle.
      onLog: (level, log, print) => log.code !== "MODULE_LEVEL_DIRECTIVE" && print(level, log),
    },
  },
  test: { include: ["src/**/*.test.ts"] },
});
