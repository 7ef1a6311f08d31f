import { basename } from "node:path";
import type { HostContent, HostFile } from "../engine/embedded/script.js";
import { ParseError } from "../syntax/index.js";
import { readBats } from "./bats/index.js";
import { readDockerfile } from "./docker/index.js";
import { TemplateError } from "./errors.js";
import { readWorkflow } from "./github/index.js";
import { readGitlab } from "./gitlab/index.js";
import { TEMPLATE_ENDING, type HostKind } from "./kind.js";
import { readMakefile } from "./make/index.js";
import type { Neighbours } from "./text.js";

/** The libraries take some hundred times the memory of the text. */
const MAX_CHARACTERS = 4 * 1024 * 1024;

const ALONE: Neighbours = { textOf: () => undefined, namesIn: () => [], folders: () => [] };

const READERS: Record<HostKind, (text: string, neighbours: Neighbours, name: string) => HostContent> = {
  github: readWorkflow,
  gitlab: readGitlab,
  docker: readDockerfile,
  bats: readBats,
  make: readMakefile,
};

/**
 * Reads a host file for `fixFiles`. The library for its kind is loaded now, if it needs one.
 * @throws ParseError if it does not parse or is over a limit, and TemplateError
 */
export function loadHost(path: string, text: string, kind: HostKind, neighbours: Neighbours = ALONE): HostFile {
  const ending = TEMPLATE_ENDING.exec(path)?.[0];
  if (ending) throw new TemplateError(`its name ends in ${ending}`);
  if (text.length > MAX_CHARACTERS)
    throw new ParseError(`larger than the limit of ${MAX_CHARACTERS / 1024 / 1024} MB for a host file`, text, 0);
  if (!text.trimEnd().includes("\n") && text.trimEnd().includes("\r"))
    throw new ParseError("its lines end in a lone carriage return; save it with LF or CRLF", text, text.indexOf("\r"));
  const read = READERS[kind];
  const reread = (current: string): HostFile => ({
    path,
    text: current,
    editable: true,
    ...read(current, neighbours, basename(path)),
    reread,
  });
  return reread(text);
}
