/** The text of `--list`, `--explain` and docs/transforms.md, all from the transforms themselves. */
import type { Transform } from "../engine/transform.js";

export function listing(all: readonly Transform[], recommended: readonly Transform[]): string {
  const width = Math.max(...all.map(({ name }) => name.length));
  return all
    .map(
      (each) =>
        `${each.name.padEnd(width)}  ${recommended.includes(each) ? "default" : "opt-in "}  ${each.summary ?? ""}\n`,
    )
    .join("");
}

/** Markdown, which also reads well in a terminal. */
export function explanation({ name, summary, manual }: Transform, isDefault: boolean): string {
  const heading = `## ${name}\n\n${isDefault ? "In the default set." : `Opt-in: \`shmod -t ${name}\`.`}`;
  if (!manual) return `## ${name}\n\n${summary ?? "It has no description."}\n`;
  return `${heading} ${explanationBody(manual)}`;
}

export function explanationBody(manual: NonNullable<Transform["manual"]>): string {
  const language = /\.ya?ml$/.test(manual.path ?? "") ? "yaml" : "sh";
  const declines = manual.declines.map((line) => `- ${line}\n`).join("");
  return `${manual.description}\n\nBefore:\n\n\`\`\`${language}\n${manual.before}\`\`\`\n\nAfter:\n\n\`\`\`${language}\n${manual.after}\`\`\`\n\nWhen it declines:\n\n${declines}`;
}

export function transformsPage(all: readonly Transform[], recommended: readonly Transform[]): string {
  const introduction =
    "# Transforms\n\n`shmod --explain NAME` prints each section below. The text lives with each transform's code, and the tests run the\nexamples; `npm test -- -u` writes this page.\n";
  return [introduction, ...all.map((each) => explanation(each, recommended.includes(each)))].join("\n");
}
