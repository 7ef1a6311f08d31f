import { defineConfig } from "vitest/config";

export default defineConfig({
  // Many tests start real processes, so the limit only catches a hang.
  test: { include: ["test/**/*.test.js"], testTimeout: 300_000, hookTimeout: 300_000 },
});
