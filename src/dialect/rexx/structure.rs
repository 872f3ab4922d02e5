//! Checks that a file's blocks and branches fit together, so that an interpreter will load it.

use crate::problem::{Code, Problem};
use crate::syntax::{Node, Tag, Tree};

enum Open<'t> {
    Block(Node<'t>),
    Select(Node<'t>, Stage),
    /// An `IF` or a `WHEN` that waits for its `THEN`.
    Test(Node<'t>),
    /// A `THEN` or an `ELSE` that waits for its instruction, and whether an `ELSE` may follow that.
    Branch(Node<'t>, bool),
}

/// What a `SELECT` has had so far.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Nothing,
    When,
    Otherwise,
}

#[derive(Default)]
struct Checker<'t> {
    open: Vec<Open<'t>>,
    /// How many of the instructions that have just ended can still take an `ELSE`.
    elses: usize,
    problems: Vec<Problem>,
}

pub(crate) fn check_structure<'t>(tree: &'t Tree<'t>) -> Vec<Problem> {
    let mut checker = Checker::default();
    // A clause that is malformed has been reported, and may have swallowed a keyword.
    if tree.faults.is_empty() {
        tree.clauses().for_each(|clause| checker.clause(clause));
        checker.close_all();
        for string in tree.tagged([Tag::String]).filter(|&string| has_stray_digit(string)) {
            let help = "for a variable after a string, put `||` between them";
            checker.report(string, "this is no hexadecimal or binary string", help);
        }
    }
    checker.problems
}

fn has_stray_digit(string: Node<'_>) -> bool {
    let (radix, digits) = match string.text().as_bytes() {
        [_, digits @ .., _, b'x' | b'X'] => (16, digits),
        [_, digits @ .., _, b'b' | b'B'] => (2, digits),
        _ => return false,
    };
    digits.iter().any(|&digit| !char::from(digit).is_digit(radix) && !digit.is_ascii_whitespace())
}

fn misspelt(clause: Node<'_>) -> Option<(&'static str, &'static str)> {
    let takes_only_a_name =
        clause.tag() == Tag::EndClause || clause.starts_with("leave") || clause.starts_with("iterate");
    match clause.tag() {
        _ if takes_only_a_name && !clause.items().is_empty() => {
            Some(("only a name can follow this keyword", "remove the rest"))
        }
        Tag::NamesClause
            if clause.starts_with("procedure") && clause.children().count() > 1 && !clause.has_keyword("expose") =>
        {
            Some(("only `EXPOSE` can follow `PROCEDURE`", "add it, or remove the rest"))
        }
        Tag::DoClause if ["while", "until"].iter().all(|word| clause.children().any(|part| part.starts_with(word))) => {
            Some(("a loop cannot have both `WHILE` and `UNTIL`", "test one of them in the loop, with `LEAVE`"))
        }
        Tag::DoClause if clause.child(Tag::Over).is_some_and(|over| over.children().nth(2).is_none()) => {
            Some(("nothing follows this `OVER`", "add a collection"))
        }
        Tag::ParseClause if clause.child(Tag::ParseValue).is_some_and(|value| !value.has_keyword("with")) => {
            Some(("this `PARSE VALUE` has no `WITH`", "add it"))
        }
        _ => None,
    }
}

impl<'t> Checker<'t> {
    fn report(&mut self, clause: Node<'t>, message: &str, help: &str) {
        self.problems.push(Problem::new(Code::Malformed, clause.span(), message, help));
    }

    fn close_all(&mut self) {
        while let Some(open) = self.open.pop() {
            self.unfinished(&open);
        }
    }

    fn unfinished(&mut self, open: &Open<'t>) {
        match *open {
            Open::Block(block) | Open::Select(block, _) => self.report(block, "this block has no `END`", "add it"),
            Open::Test(test) => self.report(test, "this test has no `THEN`", "add it"),
            Open::Branch(keyword, _) => self.report(keyword, "no instruction follows this", "add one, or `NOP`"),
        }
    }

    fn clause(&mut self, clause: Node<'t>) {
        if matches!(clause.tag(), Tag::Directive | Tag::Resource) || clause.is_method_header() {
            return self.close_all();
        }
        if let Some((message, help)) = misspelt(clause) {
            self.report(clause, message, help);
        }
        let (tag, is_when) = (clause.tag(), clause.starts_with("when"));
        let elses = if tag == Tag::Label { self.elses } else { std::mem::take(&mut self.elses) };
        let is_no_instruction = is_when || matches!(tag, Tag::EndClause | Tag::OtherwiseClause | Tag::ElseClause);
        let is_cut_short = |open: &mut Open<'t>| match open {
            Open::Test(_) => !matches!(tag, Tag::ThenClause | Tag::Label),
            Open::Branch(..) => is_no_instruction && !(tag == Tag::ElseClause && elses > 0),
            Open::Block(_) | Open::Select(..) => false,
        };
        while let Some(open) = self.open.pop_if(is_cut_short) {
            self.unfinished(&open);
        }
        let is_in_select = self.place_in_select(clause, elses);
        if clause.starts_with("procedure") && !self.open.is_empty() {
            self.report(clause, "this `PROCEDURE` is inside a block", "add the `END` that the routine before it lacks");
        }
        match tag {
            Tag::Label => {}
            _ if (is_when || tag == Tag::OtherwiseClause) && !is_in_select => {
                self.report(clause, "this is in no `SELECT`", "check the `END`s before it");
                self.open.extend(is_when.then_some(Open::Test(clause)));
            }
            Tag::OtherwiseClause => {}
            Tag::IfClause => self.open.push(Open::Test(clause)),
            Tag::DoClause => self.open.push(Open::Block(clause)),
            Tag::SelectClause => self.open.push(Open::Select(clause, Stage::Nothing)),
            Tag::ThenClause => match self.open.pop_if(|open| matches!(open, Open::Test(_))) {
                Some(Open::Test(test)) => self.open.push(Open::Branch(clause, test.starts_with("if"))),
                _ => self.report(clause, "this `THEN` follows no test", "remove it"),
            },
            Tag::ElseClause if elses == 0 => {
                self.report(clause, "this `ELSE` follows no `IF`", "put what its `THEN` governs in `DO ... END`")
            }
            Tag::ElseClause => {
                self.open.extend(std::iter::repeat_with(|| Open::Branch(clause, true)).take(elses - 1));
                self.open.push(Open::Branch(clause, false));
            }
            Tag::EndClause => self.end(clause),
            _ => self.finish(),
        }
    }

    /// Says whether `clause` stands directly in a `SELECT`, and reports it if it is out of order there.
    fn place_in_select(&mut self, clause: Node<'t>, elses: usize) -> bool {
        let Some(Open::Select(_, stage)) = self.open.last_mut() else { return false };
        let next = match clause.tag() {
            Tag::Label => return true,
            Tag::ElseClause if elses > 0 => return true,
            Tag::IfClause if clause.starts_with("when") => Stage::When,
            _ => Stage::Otherwise,
        };
        let is_keyword = matches!(clause.tag(), Tag::OtherwiseClause | Tag::EndClause);
        match (std::mem::replace(stage, next), next) {
            (Stage::Otherwise, _) if next == Stage::When || clause.tag() == Tag::OtherwiseClause => {
                self.report(clause, "this comes after `OTHERWISE`", "check the `END`s before it, or move it up");
            }
            (Stage::Nothing, Stage::Otherwise) => self.report(clause, "a `SELECT` must start with `WHEN`", "add one"),
            (Stage::When, Stage::Otherwise) if !is_keyword => {
                *stage = Stage::When;
                self.report(
                    clause,
                    "only `WHEN`, `OTHERWISE` or `END` can stand here",
                    "put the branch in `DO ... END`",
                );
            }
            _ => {}
        }
        true
    }

    fn end(&mut self, clause: Node<'t>) {
        let Some(Open::Block(block) | Open::Select(block, _)) = self.open.pop() else {
            return self.report(clause, "this `END` ends nothing", "remove it, or add the `DO`");
        };
        let names = block.children().filter(|part| matches!(part.tag(), Tag::Control | Tag::Over | Tag::Naming));
        let mut names = names.map(|part| part.child(Tag::Name).unwrap_or(part.head()));
        if clause.child(Tag::Name).is_some_and(|name| !names.any(|own| own.is(name.text()))) {
            self.report(
                clause,
                "this `END` names another block than the one that it ends",
                "check the `END`s before it",
            );
        }
        self.finish();
    }

    /// An instruction is complete, and with it each branch that it was.
    fn finish(&mut self) {
        while let Some(Open::Branch(_, takes_else)) = self.open.pop_if(|open| matches!(open, Open::Branch(..))) {
            self.elses += usize::from(takes_else);
        }
    }
}
