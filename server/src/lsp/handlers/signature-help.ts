// Signature help.
import type { ParameterInformation } from "vscode-languageserver";
import type { Handler } from "../handler";
import { markup } from "../markup";

const SEPARATOR = ", ";

export const handleSignatureHelp: Handler = (session) => {
  const wishes = session.capabilities.textDocument?.signatureHelp?.signatureInformation;

  session.connection.onSignatureHelp(({ textDocument, position }, token) =>
    session.answer(textDocument, token, function* ({ analysis, text }) {
      const found = analysis.editing && (yield* analysis.editing.signatureAt(text.offsetAt(position)));
      if (!found) return null;
      let next = found.name.length + 1;
      const parameters = found.parameters.map((label): ParameterInformation => {
        const start = next;
        next += label.length + SEPARATOR.length;
        return { label: wishes?.parameterInformation?.labelOffsetSupport ? [start, start + label.length] : label };
      });
      const prose = markup([{ prose: found.summary }], wishes?.documentationFormat);
      const signature = {
        label: `${found.name}(${found.parameters.join(SEPARATOR)})`,
        documentation: wishes?.documentationFormat ? prose : prose.value,
        parameters,
      };
      return { signatures: [signature], activeSignature: 0, activeParameter: found.active };
    }),
  );
  return { signatureHelpProvider: { triggerCharacters: ["(", ","] } };
};
