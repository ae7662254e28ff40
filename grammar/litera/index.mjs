// For the native `tree-sitter` package. Run `npx node-gyp rebuild` in this folder first.
import { createRequire } from "node:module";

const require = createRequire(import.meta.url);

export default { ...require("./build/Release/binding.node"), nodeTypeInfo: require("./src/node-types.json") };
