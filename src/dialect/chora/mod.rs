//! Chora's checked indexing in a Rexx program. See `docs/chora.md`.
//!
//! ```text
//! s[i] = s[0].upper              s = ub_set_char(s, i, translate(ub_char_at(s, 0, 's')), 's')
//! array int32 a[3]; say a[i]     a = ub_dim('int', 3); say ub_elem(a, i, 'a')
//! ```

mod arrays;
mod constants;
mod declarations;
mod properties;
mod rules;
mod strings;

pub(crate) use rules::{has_own_syntax, lift};
