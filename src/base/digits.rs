//! The decimal digits of an integer of a few words, of which a large equation has thousands.
//!
//! Each division by 10^19 gives 19 digits, and takes two products a word (Möller and Granlund,
//! "Improved division by invariant integers", 2011). The time is quadratic, with no allocation.

use std::fmt;

pub(super) const MOST_WORDS: usize = 32;

const DIGITS: usize = 19;
const BASE: u64 = 10u64.pow(DIGITS as u32);
const RECIPROCAL: u64 = (u128::MAX / BASE as u128) as u64;

/// The digits of each number below 100.
const PAIRS: [[u8; 2]; 100] = {
    let (mut pairs, mut n) = ([[0; 2]; 100], 0);
    while n < 100 {
        pairs[n as usize] = [b'0' + n / 10, b'0' + n % 10];
        n += 1;
    }
    pairs
};

/// Writes the number with this sign, and at most [`MOST_WORDS`] words, lowest first.
pub(super) fn write(f: &mut fmt::Formatter<'_>, negative: bool, words: &[u64]) -> fmt::Result {
    let (mut rest, mut length) = ([0; MOST_WORDS], words.len());
    rest[..length].copy_from_slice(words);
    let mut text = [b'0'; DIGITS * (MOST_WORDS + 2)];
    let mut start = text.len();
    while length > 0 {
        let remainder = divide(&mut rest[..length]);
        length -= usize::from(rest[length - 1] == 0);
        // The twentieth digit is a zero, which the next turn overwrites.
        text[start - DIGITS - 1..start].copy_from_slice(twenty_digits(remainder).as_flattened());
        start -= DIGITS;
    }
    start += text[start..].iter().take_while(|&&digit| digit == b'0').count();
    start = start.min(text.len() - 1);
    if negative {
        start -= 1;
        text[start] = b'-';
    }
    f.write_str(str::from_utf8(&text[start..]).expect("digits are ASCII"))
}

/// Divides by [`BASE`] in place, and returns the remainder.
fn divide(words: &mut [u64]) -> u64 {
    words.iter_mut().rev().fold(0, |high, word| {
        let value = u128::from(high) << 64 | u128::from(*word);
        let estimate = (u128::from(RECIPROCAL) * u128::from(high)).wrapping_add(value);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let rest = word.wrapping_sub(quotient.wrapping_mul(BASE));
        let over = rest > estimate as u64;
        let rest = std::hint::select_unpredictable(over, rest.wrapping_add(BASE), rest);
        let under = rest >= BASE;
        *word = quotient.wrapping_sub(over.into()).wrapping_add(under.into());
        if under { rest - BASE } else { rest }
    })
}

fn twenty_digits(n: u64) -> [[u8; 2]; 10] {
    let eight = |n: u64| [(n / 10_000) as u32, (n % 10_000) as u32];
    let (top, rest) = (n / 10u64.pow(16), n % 10u64.pow(16));
    let ([a, b], [c, d]) = (eight(rest / 100_000_000), eight(rest % 100_000_000));
    let mut pairs = [[0; 2]; 10];
    for (i, four) in [top as u32, a, b, c, d].into_iter().enumerate() {
        (pairs[2 * i], pairs[2 * i + 1]) = (PAIRS[four as usize / 100], PAIRS[four as usize % 100]);
    }
    pairs
}
