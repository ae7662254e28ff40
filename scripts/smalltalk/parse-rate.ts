// Parses every Smalltalk file of a folder whole, and lists those with an error node.
import { Parser } from "web-tree-sitter";
import { loadGrammar } from "../../server/src/text/grammar";
import { readAsset } from "../../server/src/node/disk";
import { corpusFiles, percent, readText } from "./corpus";

async function main(): Promise<void> {
  const { language } = await loadGrammar("smalltalk", readAsset);
  const parser = new Parser().setLanguage(language);
  // Dolphin 2 saved packages as binary objects, under the same extension.
  const all = corpusFiles();
  const files = all.filter((file) => !readText(file).slice(0, 100).includes("\0"));
  let clean = 0;
  for (const file of files) {
    const text = readText(file);
    const tree = parser.parse(text);
    let node = tree?.rootNode;
    if (node?.hasError) {
      for (let child; (child = node.children.find((each) => each.hasError));) node = child;
      console.log(`${file}:${node.startPosition.row + 1}: ${JSON.stringify(text.substr(node.startIndex, 60))}`);
    } else {
      clean++;
    }
    tree?.delete();
  }
  console.log(`${clean} of ${files.length} files parse with no error node (${percent(clean, files.length)})`);
  console.log(`${all.length - files.length} binary files were left out`);
}

void main();
