/** Which unread code is expected to set a script's variables. The rest is presumed to mind its own business. */
import { sourceOf } from "../../syntax/index.js";
import { isSourceCommand } from "../flow/calls.js";
import type { Call } from "../flow/model.js";

export const SETTINGS_FILE =
  /(conf(ig)?|cfg|rc|env|ini|settings|vars|defaults?|ya?ml)(_?(file|path))?(\.(ba)?sh)?\W*$|\/etc\//i;
const LIBRARY_FILE = /\.(ba)?sh\W*$|hook|plugin|func|lib|common|util|helper|module/i;

/** A sourced file that is named like code, and not like settings. */
export function loadsLibrary({ command, node }: Call): boolean {
  const [, path] = node.words;
  if (!path || !isSourceCommand(command?.name)) return false;
  return LIBRARY_FILE.test(sourceOf(path)) && !SETTINGS_FILE.test(sourceOf(path));
}
