//! The external routines of an exec that are files beside it.

use rustc_hash::FxHashSet;

use crate::dialect::classic::link::Request;
use crate::dialect::classic::survey::first_object;
use crate::dialect::classic::units::{Loader, Unit};
use crate::dialect::rexx::is_translation;
use crate::syntax::Tree;

pub(crate) struct Siblings {
    /// In upper case.
    pub names: FxHashSet<String>,
    /// Whether any of them has objects, and so may hand the exec one.
    pub have_objects: bool,
}

impl Siblings {
    pub fn find(request: &Request<'_>, tree: &Tree<'_>) -> Self {
        let units = vec![Unit::new(request.options.file_name.clone().unwrap_or_default(), request.text.into())];
        let Request { files, options, is_supplied, .. } = *request;
        let mut loader = Loader { files, options, is_supplied, units, problems: Vec::new() };
        loader.load(tree);
        let has_objects = |unit: Unit| first_object(&unit.tree.over(&unit.source.text)).is_some();
        Self {
            names: loader.units[0].externals.keys().map(|name| name.to_ascii_uppercase()).collect(),
            have_objects: !is_translation(tree) && loader.units.into_iter().skip(1).any(has_objects),
        }
    }
}
