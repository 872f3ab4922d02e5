//! The built-in functions of the interpreters that the output may run on.

use std::sync::LazyLock;

use rustc_hash::FxHashSet;

/// Their result depends only on their arguments and on settings, and they change nothing.
const PURE: &str = "ABBREV ABS ADDRESS ARG B2X BITAND BITOR BITXOR C2D C2X CENTER CENTRE CHANGESTR COMPARE \
    CONDITION COPIES COUNTSTR D2C D2X DATATYPE DELSTR DELWORD DIGITS ERRORTEXT FIND FORM FORMAT FUZZ INDEX INSERT \
    JUSTIFY LASTPOS LEFT LENGTH LOWER MAX MIN OVERLAY POS REVERSE RIGHT SIGN SOURCELINE SPACE STRIP SUBSTR SUBWORD \
    TRANSLATE TRUNC UPPER VERIFY WORD WORDINDEX WORDLENGTH WORDPOS WORDS X2B X2C X2D XRANGE";

const STATEFUL: &str =
    "CHARIN CHAROUT CHARS DATE LINEIN LINEOUT LINES QUALIFY QUEUED RANDOM STREAM SYMBOL TIME TRACE USERID VALUE";

pub(crate) fn is_pure(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| PURE.split(' ').collect());
    NAMES.contains(name)
}

/// Whether a call with this many arguments changes nothing.
pub(crate) fn only_looks(name: &str, arguments: impl FnOnce() -> usize) -> bool {
    (name == "VALUE" && arguments() == 1) || name == "SYMBOL" || is_pure(name)
}

pub(crate) fn is_builtin(name: &str) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| STATEFUL.split(' ').collect());
    is_pure(name) || NAMES.contains(name)
}

/// Whether the function can return a value that it did not make, and so a reference.
pub(crate) fn may_pass_on(name: &str) -> bool {
    name.eq_ignore_ascii_case("arg") || name.eq_ignore_ascii_case("value")
}
