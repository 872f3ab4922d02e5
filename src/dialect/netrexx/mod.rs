//! NetRexx's indexed strings and arrays in a Rexx program. See `docs/netrexx.md`.
//!
//! ```text
//! x[k] = x[k] + 1              ub_ = ub_set_index(x, k, ub_at_index(x, k, 'x') + 1, 'x')
//! a = int[3]; say a.length     a = ub_dim('int', 3); say ub_length_of(a, 'a')
//! ```
//!
//! These helpers take any container. The pass `indexed` puts a stem or a narrower helper in their place.

mod rules;
mod terms;
mod types;
pub(super) mod values;

pub(crate) use rules::{has_own_syntax, lift};
