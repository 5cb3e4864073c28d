//! Minimal games that use video, sound and battery RAM. On each frame, each game adds one to the
//! first byte of its battery RAM, shows that byte as a colour and plays it as a note.

/// A ROM of `size` bytes, with each of `parts` at its offset.
fn cartridge(size: usize, parts: &[(usize, &[u8])]) -> Vec<u8> {
    let mut bytes = vec![0; size];
    parts.iter().for_each(|(at, part)| bytes[*at..][..part.len()].copy_from_slice(part));
    bytes
}

/// `LDA #value; STA address`, on the 6502 and the 65816.
fn poke(address: u16, value: u8) -> Vec<u8> {
    [&[0xA9, value, 0x8D][..], &address.to_le_bytes()].concat()
}

/// `setup`, and then `frame` for ever, for a processor that starts at 0x8000.
fn looped(setup: &[Vec<u8>], frame: &[&[u8]]) -> Vec<u8> {
    let setup = setup.concat();
    let jump = [&[0x4C][..], &(0x8000 + setup.len() as u16).to_le_bytes()].concat();
    [setup, frame.concat(), jump].concat()
}

pub fn nes() -> Vec<u8> {
    let square_wave = [(0x4015, 0x01), (0x4000, 0xBF), (0x4001, 0x08), (0x4003, 0x01)];
    let code = looped(
        &square_wave.map(|(address, value)| poke(address, value)),
        &[
            &[0x2C, 0x02, 0x20, 0x10, 0xFB], // wait for the vertical blank
            &[0xEE, 0x00, 0x60],             // INC $6000
            &poke(0x2006, 0x3F),
            &poke(0x2006, 0x00),
            &[0xAD, 0x00, 0x60, 0x8D, 0x07, 0x20, 0x8D, 0x02, 0x40], // to the palette and the pitch
            &poke(0x2006, 0),
            &poke(0x2006, 0),
            &poke(0x2001, 0x0A), // show the background
        ],
    );
    let slopes = [1, 3, 7, 15, 31, 63, 127, 255, 0, 0, 0, 0, 0, 0, 0, 0].repeat(512);
    let header = b"NES\x1A\x01\x01\x02";
    cartridge(0x6010, &[(0, header), (0x10, &code), (0x400C, &[0x00, 0x80]), (0x4010, &slopes)])
}

pub fn game_boy() -> Vec<u8> {
    let square_wave = [(0x26, 0x80), (0x24, 0x77), (0x25, 0xFF), (0x12, 0xF0), (0x14, 0x86)];
    let code = [
        &[0x3E, 0x0A, 0xEA, 0x00, 0x00][..], // open the RAM
        &square_wave.map(|(port, value)| [0x3E, value, 0xE0, port]).concat(),
        &[0xF0, 0x44, 0xFE, 0x90, 0x20, 0xFA], // wait for line 144
        &[0x21, 0x00, 0xA0, 0x34, 0x7E],       // INC ($A000)
        &[0xE0, 0x13, 0xE0, 0x47],             // to the pitch and the palette
        &[0xF0, 0x44, 0xFE, 0x90, 0x28, 0xFA], // wait for the next line
        &[0x18, 0xE9],                         // back to the first wait
    ]
    .concat();
    let (start, battery) = ([0x00, 0xC3, 0x50, 0x01], [0x03, 0x00, 0x02]);
    cartridge(0x8000, &[(0x100, &start), (0x147, &battery), (0x150, &code)])
}

pub fn game_boy_advance() -> Vec<u8> {
    let code: [&[u32]; 10] = [
        &[0xE3A0_0301, 0xE3A0_240E, 0xE3A0_3405], // r0 the ports, r2 the RAM, r3 the palette
        &[0xE3A0_1000, 0xE1C0_10B0],              // show the backdrop
        &[0xE3A0_1080, 0xE1C0_18B4, 0xE3E0_1000, 0xE1C0_18B0], // sound on, at full volume
        &[0xE3A0_1A0F, 0xE1C0_16B8, 0xE3A0_1C86, 0xE1C0_16BC], // a square wave
        &[0xE1D0_10B6, 0xE351_00A0, 0x1AFF_FFFC], // wait for line 160
        &[0xE5D2_1000, 0xE281_1001, 0xE5C2_1000], // add one to the RAM
        &[0xE1C3_10B0],                           // to the palette
        &[0xE381_1C06, 0xE1C0_16BC],              // to the pitch
        &[0xE1D0_10B6, 0xE351_00A0, 0x0AFF_FFFC], // wait for the next line
        &[0xEAFF_FFF2],                           // back to the first wait
    ];
    let code: Vec<_> = code.concat().iter().flat_map(|word| word.to_le_bytes()).collect();
    // Past 256 KB, it is not taken for a program sent over the link cable.
    cartridge(0x8_0000, &[(0, &[0x2E, 0x00, 0x00, 0xEA]), (0xB2, &[0x96]), (0xC0, &code)])
}

pub fn super_nes() -> Vec<u8> {
    // The sound processor's boot ROM takes an address and then bytes to write there, and
    // acknowledges each by echoing port 0.
    let send = |byte| [poke(0x2140, byte), vec![0xCD, 0x40, 0x21, 0xD0, 0xFB]].concat();
    let set_sound = |start, register, value: &[u8]| {
        let place = [poke(0x2142, 0xF2), poke(0x2143, 0), poke(0x2141, 1), send(start)].concat();
        [place, poke(0x2141, register), send(0), [value, &[0x8D, 0x41, 0x21]].concat(), send(1)]
            .concat()
    };
    let booted = vec![0xA9, 0xAA, 0xCD, 0x40, 0x21, 0xD0, 0xFB];
    let noise = [
        (0x00, 0x7F), // the first voice's volume
        (0x0C, 0x7F), // the master volume
        (0x02, 0x00), // no pitch, so that its sample never ends
        (0x03, 0x00),
        (0x05, 0x00), // a fixed envelope
        (0x07, 0x7F),
        (0x3D, 0x01), // noise in the place of the sample
        (0x5C, 0x00),
        (0x4C, 0x01), // key on
    ];
    let noise = noise.map(|(register, value)| set_sound(4, register, &[0xA9, value])).concat();
    let code = looped(
        &[booted, set_sound(0xCC, 0x6C, &[0xA9, 0x3F]), noise, poke(0x212C, 0), poke(0x2100, 0x0F)],
        &[
            &[0xAD, 0x12, 0x42, 0x10, 0xFB], // wait for the vertical blank
            &[0xAF, 0x00, 0x00, 0x70, 0x1A, 0x8F, 0x00, 0x00, 0x70], // add one to $700000
            &[0x9C, 0x21, 0x21, 0x8D, 0x22, 0x21, 0x8D, 0x22, 0x21], // to the palette
            &[0x29, 0x0F, 0x09, 0x30, 0xAA], // a pitch for the noise, in X
            &set_sound(4, 0x6C, &[0x8A]),
            &[0xAD, 0x12, 0x42, 0x30, 0xFB], // wait for the picture
        ],
    );
    let battery = [0x20, 0x02, 0x05, 0x01];
    cartridge(0x8000, &[(0, &code), (0x7FD5, &battery), (0x7FFC, &[0x00, 0x80])])
}
