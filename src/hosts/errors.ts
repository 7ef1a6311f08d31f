/** A file that is not yet the host file that its name promises. It is skipped, which is no failure. */
export class TemplateError extends Error {
  override readonly name = "TemplateError";

  constructor(sign: string) {
    super(`skipped, since it is a template (${sign})`);
  }
}
