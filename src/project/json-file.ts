/** Reading the JSON files that people edit: the config and the baseline. */
import { createRequire } from "node:module";
import { relative } from "node:path";
import type * as Jsonc from "jsonc-parser";
import { readBytes } from "../files/disk.js";
import { causeOf } from "../files/errors.js";
import { Lines } from "../syntax/index.js";
import { UsageError } from "./usage-error.js";

const CONFLICT_MARKER = /^<{7}(?: |$)/m;
/** What V8 adds to the cause: an offset, or an excerpt that may span lines. */
const PLACE_IN_MESSAGE = /(?: in JSON)? at position.*|, (?:\.\.\.)?".*/s;

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

interface Scan {
  /** The text with blanks for its comments, if it may have any. */
  plain: string;
  /** The offset of the first. */
  mistake: number | undefined;
  isCommentOpen: boolean;
}

function scan(text: string, allowsComments: boolean): Scan {
  const { visit, printParseErrorCode } = createRequire(import.meta.url)("jsonc-parser") as typeof Jsonc;
  let plain = "";
  let mistake: number | undefined;
  const onComment = (offset: number, length: number): void => {
    plain += text.slice(plain.length, offset) + " ".repeat(length);
  };
  let isCommentOpen = false;
  const onError = (code: Jsonc.ParseErrorCode, offset: number): void => {
    mistake ??= offset;
    isCommentOpen ||= printParseErrorCode(code) === "UnexpectedEndOfComment";
  };
  visit(text, { onComment, onError }, { disallowComments: !allowsComments });
  return { plain: plain + text.slice(plain.length), mistake, isCommentOpen };
}

function isAfterLastComma(text: string, offset: number): boolean {
  return ["}", "]"].includes(text.charAt(offset)) && text.slice(0, offset).trimEnd().endsWith(",");
}

export class JsonFile {
  readonly bytes: Buffer;

  /**
   * `advice` ends each complaint about what the file holds.
   * @throws UsageError
   */
  constructor(
    private readonly path: string,
    private readonly advice = "",
  ) {
    try {
      this.bytes = readBytes(path);
    } catch (error) {
      throw new UsageError(`${relative(".", path)}: cannot read: ${causeOf(error)}`);
    }
  }

  fail(problem: string, place = ""): never {
    throw new UsageError(`${relative(".", this.path)}${place}: ${problem}${this.advice}`);
  }

  /** @throws UsageError */
  object({ allowsComments }: { allowsComments: boolean }): Record<string, unknown> {
    if (this.bytes.includes(0)) this.fail("cannot read: it is UTF-16 or binary; save it as UTF-8");
    const text = this.bytes.toString("utf8").replace(/^\uFEFF/, "");
    let data: unknown;
    try {
      data = JSON.parse(text);
    } catch {
      data = this.parseWithCare(text, allowsComments);
    }
    return isRecord(data) ? data : this.fail("must hold a JSON object");
  }

  private parseWithCare(text: string, allowsComments: boolean): unknown {
    const failAt = (offset: number, cause: string): never => {
      const { line, column } = new Lines(text).positionAt(offset);
      return this.fail(`cannot read: ${cause}`, `:${line}:${column}`);
    };
    const conflict = text.search(CONFLICT_MARKER);
    if (conflict >= 0) failAt(conflict, "it has an unresolved merge conflict");
    const { plain, mistake = 0, isCommentOpen } = scan(text, allowsComments);
    if (isCommentOpen) failAt(mistake, "a comment is not closed");
    if (isAfterLastComma(plain, mistake)) failAt(mistake, "JSON allows no comma after the last item");
    if (plain.trim() === "") failAt(0, "it is empty");
    try {
      return JSON.parse(plain);
    } catch (error) {
      const offset = /at position (\d+)/.exec(causeOf(error))?.[1];
      return failAt(Number(offset ?? mistake), causeOf(error).replace(PLACE_IN_MESSAGE, ""));
    }
  }
}
