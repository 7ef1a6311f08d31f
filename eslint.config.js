import js from "@eslint/js";
import { defineConfig } from "eslint/config";
import globals from "globals";
import tseslint from "typescript-eslint";

/** Data flows down this list, so imports point only up it. */
const LAYERS = [
  "syntax",
  "analysis",
  "engine",
  "transforms",
  "hosts",
  "files",
  "project",
  "trial",
  "report",
  "cli",
  "server",
];
const ANALYSIS_LAYERS = ["commands", "flow", "program", "proof", "values", "variables", "intent"];
const ENTRY_POINTS = "(api|index|testing)\\.js";

function after(layers, layer) {
  return layers.slice(layers.indexOf(layer) + 1).map((each) => `${each}/`);
}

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
  LAYERS.filter((layer) => layer !== "transforms").map((layer) =>
    forbidImports(
      `src/${layer}/**`,
      `^(\\.\\./)+(${[...after(LAYERS, layer), ENTRY_POINTS].join("|")})`,
      `The layers are ${LAYERS.join(", ")}; import only from earlier ones.`,
    ),
  ),
  forbidImports("src/files/**", "^\\.\\./(?!collections\\.js$)", "src/files/ knows no shell, and no other layer."),
  forbidImports(
    "src/server/**",
    `^(\\.\\./)+(cli/|${ENTRY_POINTS})`,
    "The command and the server are two fronts on src/project/; neither imports the other.",
  ),
  ANALYSIS_LAYERS.map((layer) =>
    forbidImports(
      `src/analysis/${layer}/**`,
      `^(\\.\\./)+(${[...after(ANALYSIS_LAYERS, layer), "facts\\.js", ...after(LAYERS, "analysis"), ENTRY_POINTS].join("|")})`,
      `The analysis has the layers ${ANALYSIS_LAYERS.join(", ")}; import only from earlier ones.`,
    ),
  ),
  forbidImports(
    "transforms/**",
    "^(?!\\.)|/src/(?!api\\.js$)",
    "A transform imports only the public API, as a plugin would.",
  ),
);
