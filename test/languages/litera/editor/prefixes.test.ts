import assert from "node:assert/strict";
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { LSPErrorCodes } from "vscode-languageserver";
import { LANGUAGES } from "../../../../server/src/languages";
import { SourceText } from "../../../../server/src/text/source-text";
import { PROJECT } from "../../../support/cli";
import { useServer } from "../../../support/server";

const EXAMPLES = join(PROJECT, "examples");
const METHODS = [
  ...["hover", "completion", "signatureHelp", "definition", "references", "documentHighlight", "prepareRename"],
  ...["rename", "codeAction", "selectionRange", "inlayHint", "semanticTokens/range", "semanticTokens/full"],
  ...["diagnostic", "documentSymbol", "foldingRange", "documentColor", "documentLink", "formatting", "rangeFormatting"],
];

describe("every request", () => {
  const server = useServer();

  async function askAll(textDocument: { uri: string }, text: string, a: number, b: number) {
    const source = new SourceText(text);
    const [start, end] = [a % (text.length + 1), b % (text.length + 1)].sort((x, y) => x - y);
    // Half of the time the cursor is where the typing is.
    const position = source.positionAt(a % 2 ? text.length : start);
    const params = {
      textDocument,
      position,
      positions: [position],
      range: b % 2 ? source.rangeOf({ start, end }) : { start: position, end: position },
      context: { diagnostics: [], includeDeclaration: true, triggerKind: 1 },
      options: { tabSize: 2, insertSpaces: true },
      newName: "renamed",
    };
    const ask = (method: string) =>
      server()
        .request(`textDocument/${method}`, params)
        .catch(({ code, message }) => {
          const isRefusal = /rename/i.test(method) && code === LSPErrorCodes.RequestFailed;
          assert(
            isRefusal,
            `${method} at ${JSON.stringify(position)} of ${JSON.stringify(text.slice(-40))}: ${message}`,
          );
        });
    await Promise.all(METHODS.map(ask));
  }

  for (const name of readdirSync(EXAMPLES, { recursive: true, encoding: "utf8" }).sort()) {
    const path = join(EXAMPLES, name);
    const language = LANGUAGES.find(({ extensions }) => extensions.some((extension) => name.endsWith(extension)));
    if (!language || !statSync(path).isFile()) continue;

    it(`is answered in every prefix of ${name}`, async function () {
      this.timeout(300_000);
      const whole = readFileSync(path, "utf8");
      const picks = fc.sample(fc.nat(), { seed: 5, numRuns: 2 * whole.length + 2, unbiased: true });
      const textDocument = server().open("", language.id, pathToFileURL(path).href);
      let text = "";
      for (const typed of ["", ...(whole.match(/\r\n|[^]/gu) ?? [])]) {
        const end = new SourceText(text).positionAt(text.length);
        server().change(textDocument, { range: { start: end, end }, text: typed });
        text += typed;
        await askAll(textDocument, text, picks[2 * text.length], picks[2 * text.length + 1]);
      }
    });
  }

  it("is answered at and past the limits of nesting", async () => {
    const nested = (depth: number, open: string, close: string) =>
      `a = 1\n${open.repeat(depth)}a${close.repeat(depth)}`;
    const texts = [999, 1001].flatMap((depth) => [
      nested(depth, "[\n", "\n]"),
      nested(depth, "{k: ", "}"),
      nested(depth, "(", ")"),
      nested(depth, "a + ", ""),
      nested(depth, "", ".a"),
      nested(depth, "[", ""),
    ]);
    for (const text of texts) {
      const innermost = text.indexOf("a", text.length / 3);
      await askAll(server().open(text), text, innermost + (innermost % 2), text.length - (text.length % 2));
    }
  });
});
