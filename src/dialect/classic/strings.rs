//! ooRexx's String methods, and the forms of its functions that classic Rexx lacks.

use super::survey::Survey;
use crate::lower::{Cx, Form, Method, Value};
use crate::syntax::Node;

const METHODS: &[Method] = &[
    Method::new("ABBREV", 1..=2, "abbrev({self}, {1}, {2})"),
    Method::new("ABS", 0..=0, "abs({self})"),
    Method::new("APPEND", 1..=1, "({self} || {1})"),
    Method::new("B2X", 0..=0, "b2x({self})"),
    Method::new("BITAND", 0..=2, "bitand({self}, {1}, {2})"),
    Method::new("BITOR", 0..=2, "bitor({self}, {1}, {2})"),
    Method::new("BITXOR", 0..=2, "bitxor({self}, {1}, {2})"),
    Method::new("C2D", 0..=1, "c2d({self}, {1})"),
    Method::new("C2X", 0..=0, "c2x({self})"),
    Method::new("CASELESSABBREV", 1..=2, "abbrev(translate({self}), translate({1}), {2})"),
    Method::new("CASELESSCHANGESTR", 2..=3, "ub_changestr_caseless({self}, {1}, {2}, {3})"),
    Method::new("CASELESSCOMPARE", 1..=1, "compare(translate({self}), translate({1}))"),
    Method::new("CASELESSCOMPARETO", 1..=1, "ub_compare_to(translate({self}), translate({1}))"),
    Method::new("CASELESSCONTAINS", 1..=2, "(pos(translate({1}), translate({self}), {2}) > 0)"),
    Method::new("CASELESSCONTAINSWORD", 1..=2, "(wordpos(translate({1}), translate({self}), {2}) > 0)"),
    Method::new("CASELESSCOUNTSTR", 1..=1, "ub_countstr(translate({self}), translate({1}))"),
    Method::new("CASELESSENDSWITH", 1..=1, "abbrev(reverse(translate({self})), reverse(translate({1})), 1)"),
    Method::new("CASELESSEQUALS", 1..=1, "(translate({self}) == translate({1}))"),
    Method::new("CASELESSLASTPOS", 1..=2, "lastpos(translate({1}), translate({self}), {2})"),
    Method::new("CASELESSMATCH", 2..=2, "abbrev(substr(translate({self}), {1}), translate({2}), 1)"),
    Method::new("CASELESSMATCHCHAR", 2..=2, "ub_match_char(translate({self}), {1}, translate({2}))"),
    Method::new("CASELESSPOS", 1..=2, "pos(translate({1}), translate({self}), {2})"),
    Method::new("CASELESSSTARTSWITH", 1..=1, "abbrev(translate({self}), translate({1}), 1)"),
    Method::new("CASELESSWORDPOS", 1..=2, "wordpos(translate({1}), translate({self}), {2})"),
    Method::new("CEILING", 0..=0, "ub_rounded({self}, 1)"),
    Method::new("CENTER", 1..=2, "center({self}, {1}, {2})"),
    Method::new("CENTRE", 1..=2, "centre({self}, {1}, {2})"),
    Method::new("CHANGESTR", 2..=3, "ub_changestr({self}, {1}, {2}, {3})"),
    Method::new("COMPARE", 1..=2, "compare({self}, {1}, {2})"),
    Method::new("COMPARETO", 1..=1, "ub_compare_to({self}, {1})"),
    Method::new("CONTAINS", 1..=2, "(pos({1}, {self}, {2}) > 0)"),
    Method::new("CONTAINSWORD", 1..=2, "(wordpos({1}, {self}, {2}) > 0)"),
    Method::new("COPIES", 1..=1, "copies({self}, {1})"),
    Method::new("COUNTSTR", 1..=1, "ub_countstr({self}, {1})"),
    Method::new("D2C", 0..=1, "d2c({self}, {1})"),
    Method::new("D2X", 0..=1, "d2x({self}, {1})"),
    Method::new("DATATYPE", 0..=1, "datatype({self}, {1})"),
    Method::new("DELSTR", 0..=2, "delstr({self}, {1=1}, {2})"),
    Method::new("DELWORD", 1..=2, "delword({self}, {1}, {2})"),
    Method::new("ENDSWITH", 1..=1, "abbrev(reverse({self}), reverse({1}), 1)"),
    Method::new("EQUALS", 1..=1, "({self} == {1})"),
    Method::new("FLOOR", 0..=0, "ub_rounded({self}, -1)"),
    Method::new("FORMAT", 0..=4, "format({self}, {1}, {2}, {3}, {4})"),
    Method::new("INSERT", 1..=4, "insert({1}, {self}, {2}, {3}, {4})"),
    Method::new("LASTPOS", 1..=2, "lastpos({1}, {self}, {2})"),
    Method::new("LEFT", 1..=2, "left({self}, {1}, {2})"),
    Method::new("LENGTH", 0..=0, "length({self})"),
    Method::new("LOWER", 0..=0, "translate({self}, 'abcdefghijklmnopqrstuvwxyz', 'ABCDEFGHIJKLMNOPQRSTUVWXYZ')"),
    Method::new("LOWER", 0..=2, "ub_lower({self}, {1=1}, {2})"),
    Method::new("MAKESTRING", 0..=0, "({self})"),
    Method::new("MATCH", 2..=2, "abbrev(substr({self}, {1}), {2}, 1)"),
    Method::new("MATCHCHAR", 2..=2, "ub_match_char({self}, {1}, {2})"),
    Method::new("MAX", 0..=8, "max({self}, {1}, {2}, {3}, {4}, {5}, {6}, {7}, {8})"),
    Method::new("MIN", 0..=8, "min({self}, {1}, {2}, {3}, {4}, {5}, {6}, {7}, {8})"),
    Method::new("MODULO", 1..=1, "ub_modulo({self}, {1})"),
    Method::new("OVERLAY", 1..=4, "overlay({1}, {self}, {2}, {3}, {4})"),
    Method::new("POS", 1..=2, "pos({1}, {self}, {2})"),
    Method::new("REPLACEAT", 2..=3, "ub_replace_at({self}, {1}, {2}, {3})"),
    Method::new("REVERSE", 0..=0, "reverse({self})"),
    Method::new("RIGHT", 1..=2, "right({self}, {1}, {2})"),
    Method::new("ROUND", 0..=0, "ub_rounded({self}, 0)"),
    Method::new("SIGN", 0..=0, "sign({self})"),
    Method::new("SPACE", 0..=2, "space({self}, {1}, {2})"),
    Method::new("STARTSWITH", 1..=1, "abbrev({self}, {1}, 1)"),
    Method::new("STRIP", 0..=2, "strip({self}, {1}, {2})"),
    Method::new("SUBCHAR", 1..=1, "ub_slice({self}, {1}, 1)"),
    Method::new("SUBSTR", 1..=3, "substr({self}, {1}, {2}, {3})"),
    Method::new("SUBWORD", 1..=2, "subword({self}, {1}, {2})"),
    Method::new("TRANSLATE", 0..=3, "translate({self}, {1}, {2}, {3})"),
    Method::new("TRUNC", 0..=1, "trunc({self}, {1})"),
    Method::new("UPPER", 0..=0, "translate({self})"),
    Method::new("UPPER", 0..=2, "ub_upper({self}, {1=1}, {2})"),
    Method::new("VERIFY", 1..=3, "verify({self}, {1}, {2}, {3})"),
    Method::new("WORD", 1..=1, "word({self}, {1})"),
    Method::new("WORDINDEX", 1..=1, "wordindex({self}, {1})"),
    Method::new("WORDLENGTH", 1..=1, "wordlength({self}, {1})"),
    Method::new("WORDPOS", 1..=2, "wordpos({1}, {self}, {2})"),
    Method::new("WORDS", 0..=0, "words({self})"),
    Method::new("X2B", 0..=0, "x2b({self})"),
    Method::new("X2C", 0..=0, "x2c({self})"),
    Method::new("X2D", 0..=1, "x2d({self}, {1})"),
    Method::new("[]", 1..=2, "ub_slice({self}, {1}, {2=1})"),
    Method::new("?", 2..=2, "ub_choose({self}, {1}, {2})"),
];

/// What `.nil` answers too.
const OBJECT_METHODS: &[Method] = &[
    Method::new("ISA", 1..=1, "({self} \\== 'The NIL object' & {1} == 'STRING')"),
    Method::new("ISINSTANCEOF", 1..=1, "({self} \\== 'The NIL object' & {1} == 'STRING')"),
    Method::new("ISNIL", 0..=0, "({self} == 'The NIL object')"),
    Method::new("STRING", 0..=0, "({self})"),
    Method::new("COPY", 0..=0, "({self})"),
];

/// Classic `STRIP` takes one character, and ooRexx's any number.
const STRIP_SET: Method = Method::new("STRIP", 0..=2, "ub_strip_set({self}, {1}, {2})");

/// In ooRexx these take a tab for a blank.
const WITH_TABS: &[Method] = &[
    Method::new("SPACE", 0..=2, "space(translate({self}, ' ', '09'x), {1}, {2})"),
    Method::new("STRIP", 0..=1, "ub_strip_set({self}, {1}, ' '||'09'x)"),
];

/// In these, `{self}` is the first argument. `UPPER`, `LOWER` and `STRIP` are the methods of the same name.
const FUNCTIONS: &[Method] = &[
    Method::new("CHANGESTR", 2..=3, "ub_changestr({1}, {self}, {2}, {3})"),
    Method::new("COUNTSTR", 1..=1, "ub_countstr({1}, {self})"),
    Method::new("VAR", 0..=0, "(symbol({self}) == 'VAR')"),
];

/// The method of a string that has this name, or failing that one with the wrong number of arguments.
pub(super) fn method(name: &str, count: usize) -> Option<&'static Method> {
    Method::find(METHODS, name, count).or_else(|| Method::find(OBJECT_METHODS, name, count))
}

pub(super) fn nil_answers(name: &str) -> bool {
    Method::find(OBJECT_METHODS, name, 0).is_some()
}

/// What stands for a call of the built-in function `name`, unless the call can stay. Those that only TSO/E and CMS
/// lack stay in a file that is otherwise classic.
pub(super) fn function(name: &str, arguments: &[Option<Node<'_>>], survey: &Survey) -> Option<&'static Method> {
    let is_extended = survey.is_extended;
    let count = arguments.len().checked_sub(1).filter(|_| arguments[0].is_some())?;
    let may_be_set = |set: Node<'_>| !is_one_character(set.text()) && (is_extended || set.literal().is_some());
    let is_needed = match name {
        "SPACE" | "STRIP" if survey.meets_tabs => true,
        "STRIP" => arguments.get(2).copied().flatten().is_some_and(may_be_set),
        "UPPER" | "LOWER" | "COUNTSTR" => is_extended,
        "CHANGESTR" => is_extended || count > 2,
        _ => name == "VAR",
    };
    is_needed.then(|| Method::find(FUNCTIONS, name, count).or_else(|| method(name, count)))?
}

pub(super) fn apply<'t>(cx: &mut Cx<'t>, method: &Method, site: Node<'t>, operands: Vec<Option<Value>>) -> Value {
    let strips_set =
        method.name == "STRIP" && matches!(&operands[..], [_, _, Some(set)] if !is_one_character(&set.code));
    if let ("[]" | "SUBCHAR", [Some(text), Some(at)]) = (method.name, &operands[..])
        && text.form.max(at.form) <= Form::Constant
    {
        return Value::term(cx.code("substr({}, {}, {} <= length({}))", &[&text.code, &at.code, &at.code, &text.code]));
    }
    let count = operands.len() - 1;
    let with_tabs = WITH_TABS.iter().find(|other| other.name == method.name && other.arguments.contains(&count));
    let method = with_tabs.filter(|_| cx.program.style.tabs_are_blanks).unwrap_or(method);
    let value = cx.apply(if strips_set { &STRIP_SET } else { method }, site, operands);
    if matches!(method.name, "LENGTH" | "WORDS" | "POS" | "LASTPOS" | "WORDPOS") { value.whole() } else { value }
}

fn is_one_character(code: &str) -> bool {
    code.starts_with(['\'', '"']) && (code.len() == 3 || (code.len() == 5 && code.ends_with(['x', 'X'])))
}
