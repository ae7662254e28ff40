// Where the API gets the grammars. The build puts their bytes in place of this file, so that a bundler takes them
// along.
export { readAsset } from "../node/disk";
