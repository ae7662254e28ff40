// `litera/paste` and `litera/convert`. Their code is loaded when one is first asked for.
import { ErrorCodes, ResponseError } from "vscode-languageserver";
import type { Converted } from "../../features/convert/value";
import type { Handler } from "../handler";
import { onOwnRequest } from "../own-requests";
import type { Conversion } from "../protocol";

const conversionOf = ({ text, diagnostics }: Converted): Conversion => ({
  text,
  notes: diagnostics.map(({ message }) => message),
});

export const handleConvert: Handler = (session) => {
  const { workspace } = session;
  onOwnRequest(session, "litera/paste", function* (document, { position, text }) {
    const offset = document.text.offsetAt(position);
    return import("../../features/convert/paste")
      .then(({ pastedCode }) => pastedCode(workspace, document, offset, text))
      .then(conversionOf);
  });
  onOwnRequest(session, "litera/convert", function* (document, { range, to, smalltalk }) {
    const target = workspace.named(to);
    if (!target) throw new ResponseError(ErrorCodes.InvalidParams, `unknown language "${to}"`);
    const selection = document.text.spanOf(range);
    return import("../../features/convert/copy-as")
      .then(({ literalAs }) => literalAs(document, selection, target, { smalltalk }))
      .then(conversionOf);
  });
  return {};
};
