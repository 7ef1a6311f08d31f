/** Writing variables in place of the pasted expressions of one piece of text. */
import { print, type Edit, type Editor, type Node, type PastedExpression } from "../../src/api.js";
import { isQuotedHeredoc, type Form } from "./places.js";

export interface Move {
  pasted: PastedExpression;
  name: string;
  form: Form;
}

/** Text that means the same in double quotes as in single quotes. */
const SAME_IN_DOUBLE_QUOTES = /^[^$`"\\]*$/;
const SAME_IN_ANY_HEREDOC = /^[^$`\\]*$/;
const SAME_WITHOUT_QUOTES = /^[\w\-./:=+,@%^]*$/;
/** The name of an option stays outside the quotes. */
const OPTION_NAME = /^(-[\w-]*=?|[\w-]+=)?/;

/** `isAll`: the leaf holds no other expression, whose quotes must stay as they are. Undefined if it cannot be done. */
export function editsFor(edit: Editor, leaf: Node, moves: readonly Move[], isAll: boolean): Edit[] | undefined {
  const text = print(leaf);
  const each = (write: (move: Move, next: string) => string): Edit[] =>
    moves.map((move) =>
      edit.replaceRange(
        leaf,
        move.pasted.start,
        move.pasted.end,
        write(move, text.charAt(move.pasted.end - leaf.start)),
      ),
    );
  const bare = (): Edit[] => each(({ name }, next) => reference(name, next));
  const replaceAt = (offset: number, length: number, by: string): Edit =>
    edit.replaceRange(leaf, offset, offset + length, by);

  if (leaf.type === "SingleQuoted") {
    if (!isAll || !SAME_IN_DOUBLE_QUOTES.test(text)) return moves.map((move) => outOfSingleQuotes(edit, leaf, move));
    return [replaceAt(leaf.start, 1, '"'), ...bare(), replaceAt(leaf.end - 1, 1, '"')];
  }
  const redirect = leaf.parent?.type === "Heredoc" && isQuotedHeredoc(leaf.parent) ? leaf.parent.parent : undefined;
  if (redirect?.type === "Redirect") {
    const name = print(redirect.target).replace(/['"\\]/g, "");
    return isAll && SAME_IN_ANY_HEREDOC.test(text) && /^\w+$/.test(name)
      ? [edit.replace(redirect.target, name), ...bare()]
      : undefined;
  }
  if (isAll && moves.every(({ form }) => form === "quoted") && SAME_WITHOUT_QUOTES.test(text)) {
    const start = leaf.start + (OPTION_NAME.exec(text)?.[0].length ?? 0);
    return [replaceAt(start, 0, '"'), ...bare(), replaceAt(leaf.end, 0, '"')];
  }
  return each(({ name, form }, next) =>
    form === "bare" ? reference(name, next) : form === "quoted" ? `"$${name}"` : `\${${name}:+"$${name}"}`,
  );
}

function reference(name: string, next: string): string {
  return /[\w[{@]/.test(next) ? `\${${name}}` : `$${name}`;
}

/** An empty pair of quotes at either end is left out. */
function outOfSingleQuotes(edit: Editor, leaf: Node, { pasted, name }: Move): Edit {
  const opens = pasted.start === leaf.start + 1;
  const closes = pasted.end === leaf.end - 1;
  const text = `${opens ? "" : "'"}"$${name}"${closes ? "" : "'"}`;
  return edit.replaceRange(leaf, opens ? leaf.start : pasted.start, closes ? leaf.end : pasted.end, text);
}
