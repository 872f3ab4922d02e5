//! Where a classic interpreter runs the Rexx that it shares with ooRexx otherwise than ooRexx does.
//!
//! A ported program is steered clear of a fault only if its host has it. `docs/interpreters.md` shows this table.

use strum::{EnumMessage, VariantArray};

use crate::options::Host::{self, Brexx, Cms, Regina, Tso};

/// The comment of each is its row in the manual.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumMessage, VariantArray)]
pub(crate) enum Fault {
    /// `pre(sep)post` in a template does not load. | A blank before the parenthesis.
    AbuttedPattern,
    /// `name'00'x` loses that byte. | An explicit operator between them.
    AbuttedZero,
    /// `DATATYPE(x, 'B')` is 0 for three groups of bits. | The library's function.
    BitGroups,
    /// `FORMAT(1.50)` is `1.5`, and `TRUNC(-0.4)` is `-0`. | The library's functions.
    Format,
    /// A literal string ends at a zero byte. | That byte is written as `'00'x`.
    LiteralZero,
    /// `TRANSLATE` ignores a pad that comes with neither table. | The library's function.
    LonePad,
    /// A comparison strips its operands and does not pad them, so `' ' <= '1f'x`. | A helper, where an operand has a control character, or is a blank that is compared for order.
    Padding,
    /// `WORDPOS` misses a phrase with several blanks between its words. | `SPACE` of a phrase that may have those.
    Phrase,
    /// `**` keeps no guard digits. | A helper, unless it is a square or a small whole number.
    Power,
    /// `NUMERIC FORM` by itself changes nothing, and one with a string does not load. | `SCIENTIFIC` or `VALUE` is added.
    ShortForm,
    /// `STRIP` and `SPACE` take no tab for a blank. | The library's functions, in a program that may meet a tab.
    Tabs,
    /// A carriage return or a line feed is a blank, or a tab is none. | With `--faithful`: helpers for words and `PARSE`.
    Blanks,
    /// Results are rounded and spelt otherwise, and close numbers compare otherwise. | With `--faithful`: helpers for arithmetic.
    Digits,
}

impl Fault {
    fn hosts(self) -> &'static [Host] {
        match self {
            Self::AbuttedPattern | Self::Format | Self::LonePad | Self::Padding | Self::Power => &[Regina, Brexx],
            Self::AbuttedZero | Self::BitGroups | Self::Digits | Self::LiteralZero => &[Regina],
            Self::Phrase | Self::ShortForm => &[Regina],
            Self::Blanks | Self::Tabs => &[Regina, Brexx, Tso, Cms],
        }
    }

    /// Output for no named host may run on any.
    pub fn is_on(self, host: Option<Host>) -> bool {
        host.is_none_or(|host| self.hosts().contains(&host))
    }
}

#[cfg(test)]
mod tests {
    use strum::{EnumMessage, VariantArray};

    use super::Fault;
    use crate::runtime::hosts::abilities;

    #[test]
    fn the_manual_has_this_table() {
        let row = |fault: &Fault| {
            let hosts: Vec<_> = fault.hosts().iter().map(|&host| abilities(host).name).collect();
            format!("| {} | {} |\n", hosts.join(", "), fault.get_documentation().unwrap().replace('\n', " "))
        };
        let table = format!("|---|---|---|\n{}\n", Fault::VARIANTS.iter().map(row).collect::<String>());
        assert!(include_str!("../../docs/interpreters.md").contains(&table), "the table must be:\n{table}");
    }
}
