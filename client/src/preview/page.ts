// The HTML of the preview.
import { Uri, type Webview } from "vscode";

/** The preview's page. It holds no text of the user's: that arrives in messages, and is only ever set as text. */
export function pageFor(webview: Webview, extensionUri: Uri): string {
  const asset = (path: string): Uri => webview.asWebviewUri(Uri.joinPath(extensionUri, path));
  const nonce = crypto.randomUUID();
  const policy = `default-src 'none'; base-uri 'none'; form-action 'none'; style-src ${webview.cspSource}; script-src 'nonce-${nonce}'`;
  return `<!DOCTYPE html>
<html lang="en">
<head>
  <meta charset="utf-8">
  <meta http-equiv="Content-Security-Policy" content="${policy}">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <link rel="stylesheet" href="${asset("client/media/preview.css")}">
  <title>Litera preview</title>
</head>
<body>
  <header>
    <div id="views" role="group" aria-label="Show as">
      <button value="tree">Tree</button>
      <button value="json">JSON</button>
      <button value="yaml">YAML</button>
      <button value="julia">Julia</button>
      <button value="smalltalk">Smalltalk</button>
    </div>
    <select id="scope" aria-label="What to show">
      <option value="file">Whole file</option>
      <option value="literal">Literal at cursor</option>
      <option value="expression">Expression at cursor</option>
    </select>
  </header>
  <main></main>
  <footer role="status"></footer>
  <script nonce="${nonce}" src="${asset("dist/preview.js")}"></script>
</body>
</html>`;
}
