// Runs before any test, so that neither a test nor a program that it starts sees the developer's own cache.
import { folderWith } from "./cli";

process.env.XDG_CACHE_HOME = folderWith();
