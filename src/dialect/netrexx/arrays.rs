//! Making arrays: constructors, declarations, initialisers and casts.

use crate::analysis::{Base, Key, Kinds, Place, Type};
use crate::emit::quote;
use crate::lower::{Cx, Form, Held, Value};
use crate::problem::Code;
use crate::syntax::{Node, Tag};

/// Records that `place` holds arrays of type `array`, and gives the place of their innermost items.
pub(crate) fn shape(cx: &mut Cx<'_>, mut place: Place, array: Type) -> Place {
    for level in (0..array.dimensions).rev() {
        let kind = match array.base {
            _ if level > 0 => Kinds::ARRAY,
            Base::Int | Base::Long => Kinds::WHOLE_ARRAY,
            base if base.is_primitive() => Kinds::CHECKED_ARRAY,
            _ => Kinds::ARRAY,
        };
        cx.flow.add_kinds(place, kind);
        place = cx.flow.item(place);
    }
    cx.flow.connect(if array.base.is_whole() { Place::WHOLE } else { Place::TEXT }, place);
    place
}

/// `int[2, 3]` is `ub_array('int', 0, 2, 3)`. Without sizes it is a declaration, whose value is null.
pub(crate) fn construct<'t>(cx: &mut Cx<'t>, base: Base, sizes: Node<'t>, compares_null: bool) -> Value {
    let array = Type { base, dimensions: sizes.items().len().max(1) };
    let place = cx.flow.place(Key::Site(sizes.id));
    let items = shape(cx, place, array);
    if sizes.child(Tag::Expression).is_none() {
        return cx.fetched("0", Form::Digits, place).typed(array);
    }
    if !base.is_primitive() && (compares_null || cx.held_in(items) == Held::Id) {
        cx.flow.add_kinds(items, Kinds::NULL);
    }
    let fill = match base {
        Base::Char => "'00'x",
        _ if base.is_primitive() || cx.held_in(items) == Held::Id => "0",
        _ => "''",
    };
    let sizes = cx.keys(sizes).into_iter().map(|size| size.code);
    let arguments: Vec<_> = [quote(&base.to_string()), fill.into()].into_iter().chain(sizes).collect();
    let code = cx.helper("ub_array", &arguments);
    cx.fetched(code, Form::Term, place).typed(array)
}

/// `[a, b]` is `ub_fill(ub_array('rexx', '', 2), 0, a, b)`. Unless given, the items' type is that of the first.
pub(crate) fn initialise<'t>(
    cx: &mut Cx<'t>,
    list: Node<'t>,
    mut item_type: Option<Type>,
    mut lower: impl FnMut(&mut Cx<'t>, Node<'t>) -> Value,
) -> Value {
    let count = list.items().len();
    if count == 0 {
        return cx.refuse(
            Code::BadIndex,
            list.span(),
            "an initialiser needs an item",
            "write `Rexx[0]` for an empty array",
        );
    }
    let place = cx.flow.place(Key::Site(list.id));
    let items = cx.flow.item(place);
    // The type is known only once the first item has been lowered.
    let empty = cx.helper("ub_array", &["\0", "''", &count.to_string()]);
    let code = cx.filled(list, &empty, 0, |cx, item| {
        let value = lower(cx, item);
        let wanted = *item_type.get_or_insert(value.declared.unwrap_or(Type::of(Base::Rexx)));
        let is_primitive = wanted.dimensions == 0 && wanted.base.is_primitive();
        let value = if is_primitive { convert(cx, value, wanted.base) } else { as_item(cx, value, Some(wanted)) };
        cx.bound_for(value, items).code
    });
    let item_type = item_type.unwrap_or(Type::of(Base::Rexx));
    let array = Type { dimensions: item_type.dimensions + 1, ..item_type };
    if item_type.dimensions == 0 && item_type.base.is_primitive() {
        shape(cx, place, array);
    } else {
        cx.flow.add_kinds(place, Kinds::ARRAY);
    }
    let name = if item_type.dimensions == 0 { item_type.base.to_string() } else { String::new() };
    cx.fetched(code.replacen('\0', &quote(&name), 1), Form::Term, place).typed(array)
}

/// A `String` has no sub-values, so an array of them takes only the text of `value`.
pub(super) fn as_item(cx: &mut Cx<'_>, value: Value, item: Option<Type>) -> Value {
    if item != Some(Type::of(Base::String)) || value.declared == item || cx.kinds(&value) == Kinds::NULL {
        return value;
    }
    Value { place: Place::TEXT, ..cx.as_text(value) }
}

/// A string as a value of a primitive type: `'3.0'` as an `int` is `3`.
pub(crate) fn convert(cx: &mut Cx<'_>, value: Value, base: Base) -> Value {
    let value = cx.as_text(value);
    let limit: i64 = match base {
        Base::Byte => i8::MAX.into(),
        Base::Short => i16::MAX.into(),
        Base::Int => i32::MAX.into(),
        _ => i64::MAX,
    };
    let written = value.code.parse::<i64>().ok().filter(|number| number.to_string() == value.code);
    let fits = match base {
        _ if value.declared == Some(Type::of(base)) => true,
        Base::Boolean => matches!(written, Some(0 | 1)),
        Base::Char => value.form == Form::Constant && value.code.len() == 3 && value.code.starts_with(['\'', '"']),
        _ if !base.is_whole() => false,
        _ => {
            let is_narrower = value.declared.is_some_and(|declared| declared.dimensions == 0 && declared.base < base);
            is_narrower || written.is_some_and(|number| (-limit..=limit).contains(&number))
        }
    };
    let place = if base.is_whole() { Place::WHOLE } else { Place::TEXT };
    let value = if fits {
        value
    } else {
        value.recoded(cx.helper("ub_cast", &[&quote(&base.to_string()), &value.code]), Form::Term)
    };
    Value { place, ..value.typed(Type::of(base)) }
}

/// `char[] "text"` is `ub_chars("text")`. An array is left as it is.
pub(crate) fn cast<'t>(cx: &mut Cx<'t>, value: Value, wanted: Type, site: Node<'t>) -> Value {
    let kinds = cx.kinds(&value);
    if wanted == (Type { base: Base::Char, dimensions: 1 }) && !kinds.intersects(Kinds::ANY_ARRAY) && value.code != "0"
    {
        let place = cx.flow.place(Key::Site(site.id));
        shape(cx, place, wanted);
        let text = cx.as_text(value);
        let code = cx.helper("ub_chars", &[&text.code]);
        return Value { has_effect: text.has_effect, ..cx.fetched(code, Form::Term, place).typed(wanted) };
    }
    let is_string = kinds.contains(Kinds::TEXT) && !kinds.intersects(Kinds::ANY_ARRAY);
    if is_string || value.declared.is_some_and(|declared| declared.dimensions != wanted.dimensions) {
        return cx.refuse(
            Code::TypeMismatch,
            site.span(),
            format!("this cannot be made `{wanted}`"),
            "construct the array",
        );
    }
    value.typed(wanted)
}

/// Only an array of characters has a text.
pub(crate) fn text_of(cx: &mut Cx<'_>, value: Value) -> Value {
    let kinds = cx.kinds(&value);
    if value.declared == Some(Type { base: Base::Char, dimensions: 1 }) {
        let id = cx.as_id(value);
        return Value { has_effect: id.has_effect, ..Value::term(cx.helper("ub_join", &[&id.code])) };
    }
    if kinds.intersects(Kinds::ANY_ARRAY) && !kinds.contains(Kinds::TEXT) {
        return cx.refuse(
            Code::TypeMismatch,
            value.span,
            "an array is used as a string",
            "use its items, or its `.length`",
        );
    }
    cx.stored_text(value)
}
