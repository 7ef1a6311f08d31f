/** Writing a word from literal text and expansions. */

/** Literal `text`, or the source of an `expansion`. */
export type Piece = { text: string } | { expansion: string };

/** Braces an expansion if the text after it would otherwise lengthen its name. */
export function beforeText(expansion: string, following: string): string {
  return /^\$[A-Za-z_]\w*$/.test(expansion) && /^[\w[]/.test(following) ? `\${${expansion.slice(1)}}` : expansion;
}

export function escapeForDoubleQuotes(text: string): string {
  return text.replace(/[$`"]|\\(?=[$`"\\\r\n]|$)/g, "\\$&");
}

/** What goes between the double quotes. */
export function quotedContent(pieces: readonly Piece[]): string {
  let result = "";
  for (const piece of pieces.toReversed())
    result = ("text" in piece ? escapeForDoubleQuotes(piece.text) : beforeText(piece.expansion, result)) + result;
  return result;
}

/** Literal text as one word, with the fewest quotes. */
export function literalWord(text: string): string {
  if (/^[\w\-./:=+,@%^\u0080-\uffff]+$/.test(text) || text === "{}") return text;
  return text.includes("'") ? `"${escapeForDoubleQuotes(text)}"` : `'${text}'`;
}

/** The pieces as one word that is neither split nor globbed. */
export function quotedWord(pieces: readonly Piece[]): string {
  if (pieces.every((piece) => "text" in piece)) return literalWord(pieces.map((piece) => piece.text).join(""));
  const [first, ...rest] = pieces;
  const option = first && "text" in first && /^-[\w-]+=?$/.test(first.text) ? first.text : "";
  return `${option}"${quotedContent(option ? rest : pieces)}"`;
}
