import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { CancellationTokenSource } from "vscode-languageserver/node";
import { SourceText } from "../../server/src/text/source-text";
import { PROJECT } from "../support/cli";
import { randomEdit, seeded } from "../support/random";
import { useServer } from "../support/server";

const METHODS = [
  "hover",
  "diagnostic",
  "semanticTokens/full",
  "inlayHint",
  "codeAction",
  "documentSymbol",
  "foldingRange",
];
const DROPPED = [-32800, -32801];

function example(extension: string) {
  const name = readdirSync(join(PROJECT, "examples")).find((file) => file.endsWith(extension));
  return readFileSync(join(PROJECT, "examples", name ?? ""), "utf8").replaceAll("\r\n", "\n");
}

describe("10,000 edits, requests and cancellations, sent without waiting", () => {
  const server = useServer();

  it("leave the results of a fresh open", async function () {
    this.timeout(600_000);
    const random = seeded(7);
    const records = Array.from({ length: 300 }, (_, index) => ({ id: index, tags: ["a", "😀"] }));
    const documents = [
      { language: "litera", text: example(".lit") },
      { language: "json", text: JSON.stringify(records, null, 2) },
      { language: "julia", text: example(".jl") },
      { language: "smalltalk", text: example(".st") },
    ].map((each) => ({ ...each, original: each.text, textDocument: server().open(each.text, each.language) }));
    const paramsFor = (textDocument: object, text: string, offset: number) => {
      const source = new SourceText(text);
      const range = source.rangeOf({ start: offset, end: offset + 300 });
      return { textDocument, position: range.start, range, context: { diagnostics: [] } };
    };

    const unexpected: unknown[] = [];
    const pending: Promise<unknown>[] = [];
    for (let sent = 0; sent < 10_000; sent++) {
      const document = random.pick(documents);
      const { text, textDocument } = document;
      if (random.below(2) === 0) {
        // Now and then the text is put right, or it would be noise for most of the run.
        const restored = { span: { start: 0, end: text.length }, typed: document.original, result: document.original };
        const { span, typed, result } = random.below(12) === 0 ? restored : randomEdit(text, random);
        // A position cannot name the middle of a CRLF.
        if ([span.start, span.end].some((offset) => text.startsWith("\r\n", offset - 1))) continue;
        server().change(textDocument, { range: new SourceText(text).rangeOf(span), text: typed });
        document.text = result;
        continue;
      }
      const cancellation = new CancellationTokenSource();
      const params = paramsFor(textDocument, text, random.below(text.length));
      const answer = server().request(`textDocument/${random.pick(METHODS)}`, params, cancellation.token);
      pending.push(answer.catch((error) => DROPPED.includes(error.code) || unexpected.push(error.message)));
      if (random.below(3) === 0) cancellation.cancel();
    }
    await Promise.all(pending);
    assert.deepEqual(unexpected, []);

    for (const { language, text, textDocument } of documents) {
      const fresh = server().open(text, language);
      for (const method of METHODS) {
        for (let offset = 0; offset < text.length; offset += Math.ceil(text.length / 8)) {
          const [edited, expected] = await Promise.all(
            [textDocument, fresh].map(async (each) => {
              const answer = await server().request(`textDocument/${method}`, paramsFor(each, text, offset));
              return JSON.stringify(answer?.data ?? answer).replaceAll(`"${each.uri}"`, '"uri"');
            }),
          );
          assert.equal(edited, expected, `${language} ${method} at ${offset}`);
        }
      }
    }
  });
});
