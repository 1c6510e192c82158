//! Reads values of every kind until the input ends. How the input is cut into pieces must not show.

#![no_main]

use honk_runtime::console::{Console, ReadStyle};
use honk_runtime::fault::Result;
use honk_runtime::host::InMemory;
use honk_runtime::value::ElementsMut;

const STYLES: [ReadStyle; 5] =
    [ReadStyle::AnglePrompt, ReadStyle::ArrowPrompt, ReadStyle::QuotedChars, ReadStyle::HashBools, ReadStyle::Strict];

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let [style, kinds, piece, input @ ..] = bytes {
        let style = STYLES[usize::from(*style) % STYLES.len()];
        let values = |piece| {
            let mut console = Console::new(InMemory::with_input(input, piece));
            let kinds = [kinds % 8, kinds / 8 % 8].into_iter().cycle();
            kinds.map_while(|kind| read(&mut console, kind, style).ok()).collect::<Vec<_>>()
        };
        assert_eq!(values(usize::from(piece % 16) + 1), values(input.len().max(1)));
    }
});

fn read(console: &mut Console<InMemory>, kind: u8, style: ReadStyle) -> Result<String> {
    let (mut ints, mut floats, mut chars, mut bools) = ([0; 4], [0.0; 3], [0; 2], [0; 4]);
    match kind {
        0 => ints[0] = console.read_int(style)?,
        1 => floats[0] = console.read_float(style)?,
        2 => chars[0] = console.read_char(style)?,
        3 => bools[0] = console.read_bool(style)?.into(),
        4 => console.read_array(ElementsMut::Ints(&mut ints), 2, 2, style)?,
        5 => console.read_array(ElementsMut::Floats(&mut floats), 3, 1, style)?,
        6 => console.read_array(ElementsMut::Chars(&mut chars), 2, 1, style)?,
        _ => console.read_array(ElementsMut::Bools(&mut bools), 1, 2, style)?,
    }
    Ok(format!("{ints:?} {floats:?} {chars:?} {bools:?}"))
}
