/** Something that the user can put right. It is shown as its message, with no stack trace. */
export class CliFailure extends Error {
  override readonly name = "CliFailure";
}
