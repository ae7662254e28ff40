// What the server does while one statement is being evaluated.
import assert from "node:assert/strict";
import { CancellationTokenSource, LSPErrorCodes } from "vscode-languageserver/node";
import { CEILING } from "../../server/src/core/budget";
import { useServer } from "../support/server";

/** Each is one statement that would go on until the largest budget is used up. */
const ENDLESS = {
  litera: "¦[x for x in 1:10^12 if x < 0]",
  julia: "map¦(y -> [x for x in 1:10^12 if x < 0], [1])",
  smalltalk: "[true] ¦whileTrue",
};

describe("during a long evaluation", () => {
  const server = useServer({
    capabilities: {},
    initializationOptions: { settings: { budget: { steps: CEILING.steps } } },
  });

  for (const [language, marked] of Object.entries(ENDLESS)) {
    it(`hovers in another file are answered, and the request can be cancelled (${language})`, async () => {
      const other = server().openMarked("6 ¦* 7", language);
      const hoverOther = async () =>
        assert.match(JSON.stringify(await server().request("textDocument/hover", other)), /42/);
      await hoverOther();

      const at = server().openMarked(marked, language);
      const cancellation = new CancellationTokenSource();
      const long = server().request("textDocument/hover", at, cancellation.token);
      // Each waits for the one before, so the evaluation has begun long before the last is sent.
      for (let count = 0; count < 30; count++) await hoverOther();
      cancellation.cancel();
      await assert.rejects(long, { code: LSPErrorCodes.RequestCancelled });
      server().close(at.textDocument);
    }).timeout(60_000);
  }
});
