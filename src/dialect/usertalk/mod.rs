//! UserTalk's computed names and items in a Rexx program. See `docs/usertalk.md`.
//!
//! ```text
//! [which] = 1                  ub_ = ub_assign(which, 1)
//! l = {'a', 'b'}; m = l        l = ub_list('a', 'b'); m = ub_share(l)
//! t.name = t[i]                t = ub_with(t, 'name', ub_get(t, i, 't'), 't')
//! ```
//!
//! Assignment copies a value. The copy is put off until one of its holders changes it.

mod literals;
mod names;
mod reference;
mod rules;
mod survey;
mod verbs;

pub(crate) use rules::{has_own_syntax, lift};
