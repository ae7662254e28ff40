// The macros of Base and the standard library whose effect on their arguments Litera knows.
import { dottedPath, macroName, type Node, unwrapped } from "../syntax/node";
import { words } from "../syntax/words";

/** The arguments of these macros are meant to throw, or may. */
const TOLERANT = "test_throws test_broken test_skip";
/** These run their arguments in a scope of their own. */
const SCOPED = "testset async spawn threads";
/** These leave what they wrap in its place, so a definition in it is as certain as without them. */
const ANNOTATIONS = `inline noinline inbounds propagate_inbounds assume_effects constprop nospecializeinfer pure kwdef
  doc __doc__ generated simd polly time timev`;
const OTHERS = `test test_nowarn test_warn test_logs test_deprecated inferred assert boundscheck nospecialize specialize
  static show timed elapsed allocated allocations info warn error debug sync lock preserve something coalesce
  printf sprintf label goto`;

const TRANSPARENT = words([TOLERANT, SCOPED, ANNOTATIONS, OTHERS].join(" "));
const OWNERS = /^((Base|Core|Test|Threads|GC|Printf|Logging|Docs)\.?)*$/;

/** The name of a macro of Base or Test that leaves the meaning of its arguments alone. */
export function transparentMacro(call: Node): string | undefined {
  const name = macroName(call);
  return TRANSPARENT.has(name) && isBaseMacro(call) ? name : undefined;
}

/** Whether a macro's name stands alone, or after one of the modules that come with Julia. */
export const isBaseMacro = (call: Node): boolean =>
  OWNERS.test(
    dottedPath(unwrapped(call.at(0)))
      ?.slice(0, -1)
      .join(".") ?? "",
  );

export const TOLERANT_MACROS = words(TOLERANT);
export const SCOPED_MACROS = words(SCOPED);
/** These run their arguments in another task. */
export const DEFERRING_MACROS = words("async spawn");
/** These make a value of their arguments, and do no more to them than a function could. */
export const VALUE_MACROS = words("isdefined evalpoly SVector SMatrix");
export const ANNOTATING_MACROS = words(ANNOTATIONS);
/** These only look at the values of their arguments. */
export const READING_MACROS = words("test assert printf sprintf");
/** After the first argument of these, `name = value` is an option. */
export const MACROS_WITH_OPTIONS = words(`${TOLERANT} test testset info warn error debug`);
/** Macros whose names match this tend to define the bare names that they are given. */
export const DEFINING_MACRO = /enum|var|sym|param|def|const|unpack|import|from|load|bind|deprecate/i;
/** Those of `Base.Cartesian` make `s_1` and `s_2` out of `s_j`. */
export const NUMBERING_MACRO = /^n(exprs|loops|extract|tuple|call|callkw|ref|all|any|if)$/;
