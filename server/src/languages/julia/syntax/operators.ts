// Julia's operators, with their precedence and the ways in which each may be used.
import { words } from "./words";

/** How tightly a binary operator binds. */
export const Level = {
  none: -1,
  assignment: 0,
  pair: 1,
  conditional: 2,
  arrow: 3,
  or: 4,
  and: 5,
  comparison: 6,
  pipeLeft: 7,
  pipeRight: 8,
  range: 9,
  plus: 10,
  times: 11,
  rational: 12,
  shift: 13,
  power: 14,
} as const;

const ARROWS =
  "←→↔↚↛↜↝↞↠↢↣↤↦↩↪↫↬↮↶↷↺↻↼↽⇀⇁⇄⇆⇇⇉⇋⇌⇍⇎⇏⇐⇒⇔⇚⇛⇜⇝⇠⇢⇴⇶⇷⇸⇹⇺⇻⇼⇽⇾⇿√" +
  "∛∜⟵⟶⟷⟹⟺⟻⟼⟽⟾⟿⤀⤁⤂⤃⤄⤅⤆⤇⤌⤍⤎⤏⤐⤑⤔⤕⤖⤗⤘⤝⤞⤟⤠⥄⥅⥆⥇⥈⥊⥋⥎⥐⥒⥓⥖⥗⥚⥛⥞⥟⥢⥤⥦⥧" +
  "⥨⥩⥪⥫⥬⥭⥰⥷⥺⧴⬰⬱⬲⬳⬴⬵⬶⬷⬸⬹⬺⬻⬼⬽⬾⬿⭀⭁⭂⭃⭄⭇⭈⭉⭊⭋⭌🢲￩￫";
const COMPARISONS =
  "∈∉∊∋∌∍√∛∜∝∥∦∷∺∻∽∾≁≂≃≄≅≆≇≈≉≊≋≌≍≎≐≑≒≓≖≗≘≙≚≛≜≝≞≟≠≡≢≣≤≥≦≧≨≩≪" +
  "≫≬≭≮≯≰≱≲≳≴≵≶≷≸≹≺≻≼≽≾≿⊀⊁⊂⊃⊄⊅⊆⊇⊈⊉⊊⊋⊏⊐⊑⊒⊜⊢⊣⊩⊬⊮⊰⊱⊲⊳⊴⊵⊶⊷⋍⋐⋑⋕⋖" +
  "⋗⋘⋙⋚⋛⋜⋝⋞⋟⋠⋡⋢⋣⋤⋥⋦⋧⋨⋩⋪⋫⋬⋭⋲⋳⋴⋵⋶⋷⋸⋹⋺⋻⋼⋽⋾⋿⟂⟈⟉⟒⦷⧀⧁⧡⧣⧤⧥⩦⩧⩪⩫⩬⩭⩮⩯" +
  "⩰⩱⩲⩳⩵⩶⩷⩸⩹⩺⩻⩼⩽⩾⩿⪀⪁⪂⪃⪄⪅⪆⪇⪈⪉⪊⪋⪌⪍⪎⪏⪐⪑⪒⪓⪔⪕⪖⪗⪘⪙⪚⪛⪜⪝⪞⪟⪠⪡⪢⪣⪤⪥⪦⪧⪨" +
  "⪩⪪⪫⪬⪭⪮⪯⪰⪱⪲⪳⪴⪵⪶⪷⪸⪹⪺⪻⪼⪽⪾⪿⫀⫁⫂⫃⫄⫅⫆⫇⫈⫉⫊⫋⫌⫍⫎⫏⫐⫑⫒⫓⫔⫕⫖⫗⫘⫙⫪⫫⫷⫸⫹⫺";
const SUMS = "¦±∓∔√∛∜∨∪∸≏⊎⊔⊕⊖⊞⊟⊻⊽⋎⋓⟇⧺⧻⨈⨢⨣⨤⨥⨦⨧⨨⨩⨪⨫⨬⨭⨮⨹⨺⩁⩂⩅⩊⩌⩏⩐⩒⩔⩖⩗⩛⩝⩡⩢⩣";
const PRODUCTS = "×÷⅋∗∘∙√∛∜∤∧∩≀⊍⊓⊗⊘⊙⊚⊛⊠⊡⊼⋄⋅⋆⋇⋉⋊⋋⋌⋏⋒⌿▷⟑⟕⟖⟗⦸⦼⦾⦿⧶⧷⨇⨝⨟⨰⨱⨲⨳⨴⨵⨶⨷" + "⨸⨻⨼⨽⩀⩃⩄⩋⩍⩎⩑⩓⩕⩘⩚⩜⩞⩟⩠⫛";
const POWERS = "↑↓⇵√∛∜⟰⟱⤈⤉⤊⤋⤒⤓⥉⥌⥍⥏⥑⥔⥕⥘⥙⥜⥝⥠⥡⥣⥥⥮⥯￪￬";

const TABLE: readonly (readonly [level: number, spelled: string, single?: string])[] = [
  [Level.assignment, "= := += -= *= /= //= \\= ^= %= &= |= $= <<= >>= >>>= ÷= ⊻= ~", "≔⩴≕"],
  [Level.pair, "=>"],
  [Level.conditional, "?"],
  [Level.arrow, "--> <-- <-->", ARROWS],
  [Level.or, "||"],
  [Level.and, "&&"],
  [Level.comparison, "<: >: > < >= <= == === != !==", COMPARISONS],
  [Level.pipeLeft, "<|"],
  [Level.pipeRight, "|>"],
  [Level.range, ": .. ...", "…⁝⋮⋱⋰⋯"],
  [Level.plus, "$ + - ++ |", SUMS],
  [Level.times, "* / % \\ &", PRODUCTS],
  [Level.rational, "//"],
  [Level.shift, "<< >> >>>"],
  [Level.power, "^", POWERS],
  [Level.none, ":: . ! ->", "¬√∛∜"],
];

export const OPERATORS: ReadonlyMap<string, number> = new Map(
  TABLE.flatMap(([level, spelled, single = ""]) =>
    [...spelled.split(" "), ...single].map((text) => [text, level] as const),
  ),
);

export const UNARY = words("<: >: + - ! ~ ¬ √ ∛ ∜ ⋆ ± ∓");
export const UNARY_OR_BINARY = words("+ - ⋆ ± ∓ $ & ~");
export const RADICALS = words("√ ∛ ∜");
export const UNDOTTABLE = words(": :: := . .. ... ? -> $ $=");

const CONTROL = words("&& || . ... -> ?");

/** An operator that is syntax, and names no function. */
export const isSyntactic = (text: string): boolean =>
  CONTROL.has(text) || (text.endsWith("=") && OPERATORS.get(text) === Level.assignment);
