//! UTF-16 and UTF-32, with or without a byte-order mark.

use crate::problem::{Code, Problem};

#[derive(Clone, Copy)]
enum Order {
    Little,
    Big,
}

/// The width of a code unit in bytes, and its byte order.
fn layout(bytes: &[u8]) -> Option<(usize, Order)> {
    // Without a mark, the zero bytes of the first two characters tell: a program starts in ASCII.
    match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [1..=127, 0, 0, 0, 1..=127, 0, 0, 0, ..] => Some((4, Order::Little)),
        [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=127, 0, 0, 0, 1..=127, ..] => Some((4, Order::Big)),
        [0xFF, 0xFE, ..] | [1..=127, 0, 1..=127, 0, ..] => Some((2, Order::Little)),
        [0xFE, 0xFF, ..] | [0, 1..=127, 0, 1..=127, ..] => Some((2, Order::Big)),
        _ => None,
    }
}

/// The text of a file in one of these encodings, and the first damage in it.
pub(super) fn decode(bytes: &[u8]) -> Option<(String, Option<Problem>)> {
    let (width, order) = layout(bytes)?;
    let push = |unit: u32, byte: &u8| unit << 8 | u32::from(*byte);
    let units = bytes
        .chunks_exact(width)
        .map(|unit| match order {
            Order::Little => unit.iter().rev().fold(0, push),
            Order::Big => unit.iter().fold(0, push),
        })
        .skip_while(|&unit| unit == 0xFEFF);

    let mut text = String::with_capacity(bytes.len() / width);
    let mut damage = None;
    let mut add = |character: Option<char>| {
        if character.is_none() {
            damage.get_or_insert(text.len());
        }
        text.push(character.unwrap_or(char::REPLACEMENT_CHARACTER));
    };
    if width == 2 {
        char::decode_utf16(units.map(|unit| unit as u16)).for_each(|character| add(character.ok()));
    } else {
        units.for_each(|unit| add(char::from_u32(unit)));
    }
    // DOS tools append a one-byte Ctrl-Z, whatever the encoding.
    if !matches!(bytes.chunks_exact(width).remainder(), [] | [0x1A]) {
        add(None);
    }
    let flaw = damage.map(|at| {
        let message = format!("this file starts as UTF-{}, but this is not a character in it", 8 * width);
        Problem::new(Code::WrongEncoding, at..at, message, "repair the file, and save it as UTF-8")
    });
    Some((text, flaw))
}
