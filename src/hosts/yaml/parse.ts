/** YAML as the hosts' own parsers read it, which take more than the standard does. */
import type * as Yaml from "yaml";
import { ParseError } from "../../syntax/index.js";

// The check for repeated keys is quadratic, and every scalar is wanted as its text.
const OPTIONS = { schema: "failsafe", uniqueKeys: false, prettyErrors: false } as const;
/** How much text is parsed again, in all, for lines at the margin. */
const MAX_REPARSED = 8 * 1024 * 1024;
const CLOSERS: Record<string, string> = { "[": "]", "{": "}", '"': '"', "'": "'" };
const FLOW_TOKEN = /(?<![^\s,:[{])(?:"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*')|(?<=\s)#.*|[[\]{}]|\r?\n/g;

/** The library takes these for text. To the hosts, the first is a line end and the others are errors. */
const STRAY_CHARACTER = /\r(?!\n|$)|(?<=^|\n)(?![\t\r\n])\p{Cc}/u;
const CHARACTER_NAMES: Record<string, string> = { "\r": "a lone carriage return", "\f": "a form feed" };

export interface Parsed {
  documents: Yaml.Document.Parsed[];
  textOf: (scalar: Yaml.Scalar.Parsed) => string;
}

/**
 * Inside brackets or quotes, libyaml and its ports let a line start at any column. The library does not, so it is given
 * such a value on one line, at the same offsets.
 * @throws ParseError
 */
export function parseLeniently(yaml: typeof Yaml, text: string): Parsed {
  const stray = STRAY_CHARACTER.exec(text);
  if (stray)
    throw new ParseError(
      `remove ${CHARACTER_NAMES[stray[0]] ?? "a control character"} here, which cannot be read as YAML`,
      text,
      stray.index,
    );
  let joined = text;
  let documents = yaml.parseAllDocuments(text, OPTIONS);
  for (let reparsed = text.length; reparsed < MAX_REPARSED; reparsed += text.length) {
    const faulty = documents.find(({ errors }) => errors.length > 0);
    const start = faulty && firstUnclosed(yaml, faulty, joined);
    const next = start === undefined ? joined : onOneLine(joined, start);
    if (next === joined) break;
    [joined, documents] = [next, yaml.parseAllDocuments(next, OPTIONS)];
  }
  const textOf = ({ range: [start, end], source }: Yaml.Scalar.Parsed): string => {
    const wasJoined = joined !== text && joined.slice(start, end) !== text.slice(start, end);
    return wasJoined ? String(yaml.parseDocument(text.slice(start, end), OPTIONS).contents) : source;
  };
  return { documents, textOf };
}

function firstUnclosed(yaml: typeof Yaml, document: Yaml.Document.Parsed, text: string): number | undefined {
  let found: number | undefined;
  yaml.visit(document, {
    Value(_, node) {
      const [start = 0, end = 0] = node.range ?? [];
      const closer = (yaml.isScalar(node) || node.flow) && end > start ? CLOSERS[text.charAt(start)] : undefined;
      if (!closer || (end > start + 1 && text[end - 1] === closer)) return undefined;
      found = start;
      return yaml.visit.BREAK;
    },
  });
  return found;
}

/** With blanks for the line breaks and comments of the value at an offset. Unchanged if that never ends. */
function onOneLine(text: string, start: number): string {
  const rest = text.slice(start);
  let depth = 0;
  for (const { index, 0: token } of rest.matchAll(FLOW_TOKEN)) {
    depth += /^[[{]/.test(token) ? 1 : /^[\]}]/.test(token) ? -1 : 0;
    if (depth > 0) continue;
    const value = rest
      .slice(0, index + token.length)
      .replace(FLOW_TOKEN, (each) => (each.startsWith("#") ? " ".repeat(each.length) : each.replace(/[\r\n]/g, " ")));
    return /^[\]}"']/.test(token) ? text.slice(0, start) + value + rest.slice(value.length) : text;
  }
  return text;
}
