// The macros of Base and the standard library whose effect on their arguments Litera knows.
import { dottedPath, type Node, unwrapped } from "../syntax/node";
import { words } from "../syntax/words";

/** The arguments of these macros are meant to throw, or may. */
const TOLERANT = "test_throws test_broken test_skip";
/** These run their arguments in a scope of their own. */
const SCOPED = "testset async spawn threads";
/** These leave what they wrap in its place, so a definition in it is as certain as without them. */
const ANNOTATIONS = `inline noinline inbounds propagate_inbounds assume_effects constprop nospecializeinfer pure kwdef
  doc __doc__ generated simd polly`;
const OTHERS = `test test_nowarn test_warn test_logs test_deprecated inferred assert boundscheck nospecialize specialize
  static show time timed timev elapsed allocated allocations info warn error debug sync lock preserve something coalesce
  printf sprintf label goto`;

const TRANSPARENT = words([TOLERANT, SCOPED, ANNOTATIONS, OTHERS].join(" "));
const OWNERS = /^((Base|Core|Test|Threads|GC|Printf|Logging|Docs)\.?)*$/;

/** The name of a macro of Base or Test that leaves the meaning of its arguments alone. */
export function transparentMacro(call: Node): string | undefined {
  const path = dottedPath(unwrapped(call.at(0)));
  const name = path?.pop();
  return name !== undefined && TRANSPARENT.has(name) && OWNERS.test(path?.join(".") ?? "") ? name : undefined;
}

export const TOLERANT_MACROS = words(TOLERANT);
export const SCOPED_MACROS = words(SCOPED);
export const ANNOTATING_MACROS = words(ANNOTATIONS);
/** These only look at the values of their arguments. */
export const READING_MACROS = words("test assert printf sprintf");
/** After the first argument of these, `name = value` is an option. */
export const MACROS_WITH_OPTIONS = words(`${TOLERANT} test testset info warn error debug`);
/** Macros whose names match this tend to define the bare names that they are given. */
export const DEFINING_MACRO = /enum|var|sym|param|def|const|unpack|import|from|load|bind|deprecate/i;
