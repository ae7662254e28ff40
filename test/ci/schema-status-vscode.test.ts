// The schema's name in the status item.
import { useVSCode } from "../support/vscode";

describe("a schema in VS Code's status item", () => {
  const code = useVSCode({ files: { "api.lit": "{port: 1}\n", "service.json": "{}" } });

  it("is named with what chose it, and follows the settings", async () => {
    await code().open("api.lit");
    await code().status.waitFor();
    code().configure({ "litera.schemas": [{ files: ["api.lit"], schema: "./service.json" }] });
    await code().status.locator('[aria-label*="service.json is chosen by a setting."]').waitFor();
    await code().status.getByText("service.json").waitFor();
    code().configure({ "litera.schemas": [{ files: ["api.lit"], schema: "./gone.json" }] });
    await code().status.locator('[aria-label*="gone.json is chosen by a setting, but is not available"]').waitFor();
  });
});
