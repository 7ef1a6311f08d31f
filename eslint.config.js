import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Data flows down this list, so imports point only up it. */
const LAYERS = ["syntax", "analysis", "engine", "transforms", "files", "report", "cli"];

function forbidImports(files, regex, message) {
  return { files: [files], rules: { "no-restricted-imports": ["error", { patterns: [{ regex, message }] }] } };
}

export default defineConfig(
  { ignores: ["dist"] },
  js.configs.recommended,
  { languageOptions: { globals: globals.node } },
  { files: ["bin/*.js"], languageOptions: { sourceType: "commonjs" } },
  {
    files: ["**/*.ts"],
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
      "@typescript-eslint/only-throw-error": ["error", { allow: [{ from: "file", name: "Refusal" }] }],
    },
  },
  LAYERS.filter((layer) => layer !== "transforms").map((layer) => {
    const later = [...LAYERS.slice(LAYERS.indexOf(layer) + 1).map((each) => `${each}/`), "(api|index|testing)\\.js"];
    return forbidImports(
      `src/${layer}/**`,
      `^(\\.\\./)+(${later.join("|")})`,
      `The layers are ${LAYERS.join(", ")}; import only from earlier ones.`,
    );
  }),
  forbidImports(
    "transforms/**",
    "^(?!\\.)|/src/(?!api\\.js$)",
    "A transform imports only the public API, as a plugin would.",
  ),
);
