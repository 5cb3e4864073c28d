//! The pictures of everything that moves. Characters look to the right.

use super::palette::*;
use crate::image::{Image, Point};

const FOX_HEAD: &str = "
    .ff.........oo......
    .foo.......oOo......
    .fRoo.....oORo......
    .fRRoo...oORRo......
    .fRRooOOOOOoRoo.....
    .foooOOOOOOOOoo.....
    .fooooOOOOOOOOoo....
    fooooookkoooookko...
    foooookwkkoookwko...
    foooookkkkoookkko...
    wwoooookkooowwwwwwkk
    .wwwoooooowwwwwwwwkk
    wwwwwwwwwwwkwwwwwww.
    .ccwwwwwwwwwkkkwww..
    ...cccwwwwwwwwww....";

const FOX_BODY: &str = "
    rrRRRRrrrr
    mmrrrrrrm.
    .nbbbBBbb.
    .nbbbBBbbb
    .nbbbbBbbb
    .dddddyydd
    .nnbbbbbb.";

const BEE: &str = "
    ....YYkkYYY....
    ..kYYYkkYYYYy..
    .kkyyykkyywwwy.
    kkkyyykkyywkky.
    kkkyyykkyywkkyy
    .kkyyykkyyyyyy.
    ..kaaakkayyRRa.
    ....aakkaaaa...";

const HEART: &str = "
    .rrr.rrr.
    rwRrrrrrr
    rRrrrrrrr
    rrrrrrrrm
    .rrrrrrm.
    ..rrrrm..
    ...rrm...
    ....m....";

/// The position of one foot in each pose of the running hero, relative to the ground under the hip.
/// The other foot is half a cycle ahead.
const STRIDE: [Point; 6] = [(5, -1), (2, 0), (-2, 0), (-6, -2), (-3, -3), (2, -3)];

pub(super) struct CharacterArt {
    /// Each pose of the hero, looking right and left.
    pub standing: [Image; 2],
    pub jumping: [Image; 2],
    pub running: [[Image; 2]; 6],
    pub slime: [Image; 4],
    pub flat_slime: Image,
    pub bee: [[Image; 2]; 2],
    pub coin: [Image; 6],
    pub sparkle: [Image; 3],
    /// Empty and full.
    pub heart: [Image; 2],
}

impl CharacterArt {
    pub fn new() -> Self {
        let both_ways = |image: Image| [image.clone(), image.mirrored()];
        let heart = Image::from_art(HEART, letter);
        let hollow = Image::from_art(HEART, |dot| letter(if dot == b'.' { dot } else { b'n' }));
        Self {
            standing: both_ways(fox([(-2, 0), (3, 0)], (0, 3), 0)),
            jumping: both_ways(fox([(-6, -1), (6, -3)], (-5, 1), 1)),
            running: std::array::from_fn(|pose| {
                let (near, far) = (STRIDE[pose], STRIDE[(pose + 3) % 6]);
                both_ways(fox([near, far], (-near.0 * 2 / 3, 2), i32::from(pose % 3 == 0)))
            }),
            slime: [(10, 13), (9, 15), (10, 13), (11, 11)].map(slime),
            flat_slime: slime((13, 6)),
            bee: [4, 2].map(|wing| both_ways(bee(wing))),
            coin: [5, 5, 4, 2, 1, 3].map(coin),
            sparkle: [3, 5, 2].map(sparkle),
            heart: [hollow, heart].map(|heart| heart.outlined(INK)),
        }
    }
}

fn fox([near, far]: [Point; 2], hand: Point, bounce: i32) -> Image {
    let mut fox = Image::new(42, 31);
    let top = 1 - bounce;
    let leg = |fox: &mut Image, foot: Point, tone: usize| {
        let foot = (21 + foot.0, 29 + foot.1);
        fox.stroke((21, top + 23), foot, 2, FUR[tone]);
        fox.ellipse((foot.0 + 1, foot.1), (3, 2), RED[tone]);
    };

    fox.stroke((17, top + 21), (11, top + 20), 2, FUR[0]);
    fox.ball((9, top + 17 + bounce), (5, 5), FUR);
    fox.ball((5, top + 14 + 2 * bounce), (3, 3), [LINEN[1], WHITE, WHITE]);
    fox.stroke((4, top + 13 + 2 * bounce), (2, top + 11 + 3 * bounce), 1, WHITE);

    fox.ellipse((24 - hand.0, top + 17 + hand.1), (2, 2), LINEN[1]);
    leg(&mut fox, far, 0);
    leg(&mut fox, near, 1);
    fox.draw(&Image::from_art(FOX_BODY, letter), (16, top + 16));
    fox.ellipse((20 + hand.0, top + 18 + hand.1), (2, 2), WHITE);
    let mut fox = fox.outlined(INK);
    fox.draw(&Image::from_art(FOX_HEAD, letter).outlined(INK), (13, top + 1));
    fox
}

fn slime((radius, height): Point) -> Image {
    let mut slime = Image::new(2 * radius, height);
    slime.ball((radius, height * 3 / 4), (radius, height * 3 / 4), JELLY);
    let eyes = height / 2;
    for x in [radius - 4, radius + 2] {
        slime.ellipse((x, eyes), (2, (height / 4).max(1)), WHITE);
        slime.rectangle((x - 2, eyes - 1), (2, height / 4), INK);
    }
    slime.rectangle((radius - 3, eyes + 4), (4, 1), INK);
    slime.outlined(INK)
}

fn bee(wing: i32) -> Image {
    let mut wings = Image::new(10, 8);
    wings.ellipse((3, 8 - wing), (3, wing), WATER[2]);
    wings.ellipse((7, 8 - wing), (3, wing), WHITE);
    let mut bee = Image::new(17, 17);
    bee.draw(&wings.outlined(INK), (1, 0));
    bee.draw(&Image::from_art(BEE, letter).outlined(INK), (0, 7));
    bee
}

fn coin(radius: i32) -> Image {
    let mut coin = Image::new(2 * radius, 12);
    coin.ball((radius, 6), (radius, 6), GOLD);
    if radius > 2 {
        coin.rectangle((radius - 1, 3), (2, 6), GOLD[0]);
    }
    coin.outlined(WOOD[0])
}

fn sparkle(radius: i32) -> Image {
    Image::from_fn(13, 13, |x, y| {
        let (u, v) = ((x - 6).abs(), (y - 6).abs());
        letter(if (u + 1) * (v + 1) > radius + 1 { b'.' } else { b'w' })
    })
}
