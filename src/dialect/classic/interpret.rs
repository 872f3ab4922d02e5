//! `INTERPRET`, whose code is not translated. What its strings show to be amiss is refused, and the rest is warned of.

use super::rules::OoRexx;
use super::survey::first_extension;
use crate::dialect::rexx::Lifter;
use crate::ir::{BodyKind, Expr, Stmt};
use crate::outline::words;
use crate::problem::Code;
use crate::syntax::{Grammar, Node, Reading, Tag, parse};

const WAY_OUT: &str = "move it out of the string";

/// What shows that even a piece of a clause is not classic Rexx.
const EXTENSIONS: [&str; 11] = ["~", "[", "+=", "-=", "||=", ".nil", ".true", ".false", "loop ", " over ", "raise "];

const NOT_CLASSIC: &str = "the code that `INTERPRET` runs is not translated, and is not classic Rexx";

/// Why the whole of what an `INTERPRET` runs would not mean in the translation what it does in the source.
fn obstacle(lifter: &Lifter<'_, '_>, code: &str) -> Option<&'static str> {
    let tree = parse(code, Grammar::OoRexx, Reading::Everything);
    if tree.faults.is_empty() && first_extension(&tree).is_some() {
        return Some(NOT_CLASSIC);
    }
    let is_main = lifter.program.bodies[lifter.place().body].kind == BodyKind::Main;
    tree.clauses().find_map(|clause| match clause.tag() {
        Tag::Instruction | Tag::CallClause if clause.name() == "ON" || clause.name() == "OFF" => {
            Some("a trap that `INTERPRET` sets or clears is not translated")
        }
        Tag::Instruction if !is_main && clause.starts_with("exit") => {
            Some("this `EXIT` would end the whole program, and not just its routine")
        }
        Tag::Instruction if clause.is("return") => {
            Some("Regina passes over a `RETURN` with no value that `INTERPRET` runs")
        }
        _ => None,
    })
}

impl OoRexx<'_, '_> {
    /// Says whether it has dealt with the clause, by refusing or lowering it.
    pub fn check_interpret<'t>(&self, lifter: &mut Lifter<'t, '_>, clause: Node<'t>) -> bool {
        let strings: Vec<_> = clause.descendants().filter(|node| node.tag() == Tag::String).collect();
        let code = clause.child(Tag::Expression);
        if code.and_then(Node::literal).is_some_and(|code| code.trim().eq_ignore_ascii_case("return")) {
            lifter.emit(Stmt::Return(Expr::OMITTED));
            return true;
        }
        let is_extended =
            |string: &&Node<'t>| EXTENSIONS.iter().any(|sign| string.text().to_ascii_lowercase().contains(sign));
        let in_part = strings.iter().find(is_extended).map(|&string| (string, NOT_CLASSIC));
        let in_whole = || Some((code?, obstacle(lifter, &code?.literal()?)?));
        if let Some((node, message)) = in_part.or_else(in_whole) {
            lifter.report(Code::NotClassic, node.span(), message, WAY_OUT);
            return true;
        }
        if let Some(string) = strings.iter().find(|string| words(string.text()).any(|word| self.is_moved(lifter, word)))
        {
            let message = "this names a routine or a variable that the code which `INTERPRET` runs would not find";
            lifter.report(Code::SharingLost, string.span(), message, WAY_OUT);
        }
        if let Some(code) = code.filter(|code| code.literal().is_none()) {
            let help = "make sure that it is classic Rexx, and uses only plain strings";
            lifter.report(Code::Interpreted, code.span(), "the code that `INTERPRET` runs is not translated", help);
        }
        false
    }

    /// Whether the translation has what `word` names in another place.
    fn is_moved(&self, lifter: &mut Lifter<'_, '_>, word: &str) -> bool {
        let (upper, places) = (word.to_ascii_uppercase(), &lifter.layout.places);
        let is_routine =
            self.view.routine(None, &upper).is_some() && places.iter().any(|place| place.body != places[0].body);
        let is_stem = self.current.borrow().survey.object_stems.contains(&format!("{upper}."));
        is_stem
            || is_routine
            || self.simple(lifter, word).part().is_some()
            || upper == "ARG" && self.receiver().is_some()
    }
}
