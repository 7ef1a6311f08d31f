/** `@NAME@`, `%%NAME%%` and `{{ name }}`: what a build step replaces in a template, with anything at all. */
export const PLACEHOLDER = /(@[A-Za-z_]\w*@|%%[A-Za-z_]\w*%%|\{\{ *[A-Za-z_][\w.]*[^{}]*\}\})/;

export function hasPlaceholder(text: string): boolean {
  return text.length > 2 && PLACEHOLDER.test(text);
}
