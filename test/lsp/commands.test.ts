import assert from "node:assert/strict";
import { useServer } from "../support/server";

const actionsAt = (server, marked, language, context = {}) =>
  server.request("textDocument/codeAction", {
    ...server.openMarked(marked, language),
    context: { diagnostics: [], ...context },
  });
const titlesOf = (actions) => actions.map(({ title }) => title);

describe("Copy Path as a code action", () => {
  const server = useServer();

  it("offers the path and the pointer, and shows the one that a client passes on", async () => {
    const actions = await actionsAt(server(), '{"files": [1, ¦2]}', "json");
    assert.deepEqual(titlesOf(actions), ["Copy path: .files[1]", "Copy JSON Pointer: /files/1"]);
    const { commands } = server().capabilities.executeCommandProvider;
    assert.deepEqual(commands, [actions[1].command.command, "litera.fetchSchemas"]);
    await server().request("workspace/executeCommand", actions[1].command);
    assert.equal((await server().notification("window/showMessage")).message, "/files/1");
  });

  it("is not offered unasked, in place of a fix, or outside an entry", async () => {
    assert.deepEqual(await actionsAt(server(), "[1, ¦2]", "json", { triggerKind: 2 }), []);
    assert.deepEqual(await actionsAt(server(), "[1, ¦2]", "json", { only: ["quickfix", "source.fixAll"] }), []);
    assert.deepEqual(await actionsAt(server(), "¦[1, 2]", "json"), []);
  });

  it("makes no link of a key", async () => {
    const [{ command }] = await actionsAt(server(), '{"[a](command:b)": ¦2}', "json");
    await server().request("workspace/executeCommand", command);
    assert.doesNotMatch((await server().notification("window/showMessage")).message, /\]\(/);
  });

  it("refuses a command that it does not have", () =>
    assert.rejects(server().request("workspace/executeCommand", { command: "other" }), { code: -32602 }));
});

describe("a client that takes no code action literals", () => {
  const applying = useServer({ capabilities: { workspace: { applyEdit: true } } });
  const bare = useServer({ capabilities: {} });
  const commandsOf = async (server) =>
    (await actionsAt(server, "x = [60 ¦* 60]", "julia")).map((action) => {
      assert.deepEqual(Object.keys(action), ["title", "command", "arguments"]);
      assert(server.capabilities.executeCommandProvider.commands.includes(action.command));
      return action.command;
    });

  it("gets each edit as a command", async () =>
    assert.deepEqual(await commandsOf(applying()), ["litera.applyEdit", "litera.copyText"]));

  it("gets no edit if it cannot apply one", async () =>
    assert.deepEqual(await commandsOf(bare()), ["litera.copyText"]));
});
