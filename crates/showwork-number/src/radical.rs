//! Square roots of integers, without ever factoring a large one.
//!
//! Roots are linearly independent as long as no two radicands have a square for their product,
//! and greatest common divisors are enough to find that out.

use dashu_int::UBig;
use dashu_int::ops::{Gcd, SquareRootRem};

const TRIAL_DIVISION_LIMIT: u32 = 1000;

pub(crate) fn exact_root(square: &UBig) -> Option<UBig> {
    let (root, remainder) = square.sqrt_rem();
    remainder.is_zero().then_some(root)
}

/// Writes √n as `outside`·√`inside`, taking out the squares that are cheap to find.
pub(crate) fn strip_squares(n: UBig) -> (UBig, UBig) {
    let (mut outside, mut inside, mut rest) = (UBig::ONE, UBig::ONE, n);
    for divisor in 2..TRIAL_DIVISION_LIMIT {
        if rest < UBig::from(divisor * divisor) {
            break;
        }
        while &rest % divisor == 0 {
            rest /= divisor;
            if &rest % divisor == 0 {
                rest /= divisor;
                outside *= divisor;
            } else {
                inside *= divisor;
            }
        }
    }
    match exact_root(&rest) {
        Some(root) => (outside * root, inside),
        None => (outside, inside * rest),
    }
}

/// Writes √a·√b as `outside`·√`inside`.
pub(crate) fn multiply(a: &UBig, b: &UBig) -> (UBig, UBig) {
    let shared = a.gcd(b);
    let inside = (a / &shared) * (b / &shared);
    match exact_root(&inside) {
        Some(root) => (shared * root, UBig::ONE),
        None => (shared, inside),
    }
}

/// If √a = p·√r and √b = q·√r for whole p and q, gives (p, q, r).
pub(crate) fn common_root(a: &UBig, b: &UBig) -> Option<(UBig, UBig, UBig)> {
    let shared = a.gcd(b);
    Some((exact_root(&(a / &shared))?, exact_root(&(b / &shared))?, shared))
}

/// Pairwise coprime non-squares, of whose powers each of `radicands` is a product.
pub(crate) fn coprime_base(mut radicands: Vec<UBig>) -> Vec<UBig> {
    let mut base: Vec<UBig> = Vec::new();
    while let Some(next) = radicands.pop() {
        if next.is_one() {
            continue;
        }
        if let Some(root) = exact_root(&next) {
            radicands.push(root);
        } else if let Some(at) = base.iter().position(|known| !known.gcd(&next).is_one()) {
            let known = base.swap_remove(at);
            let shared = (&known).gcd(&next);
            radicands.extend([known / &shared, next / &shared, shared]);
        } else {
            base.push(next);
        }
    }
    base
}

pub(crate) fn has_odd_power(radicand: &UBig, factor: &UBig) -> bool {
    radicand.clone().remove(factor).is_some_and(|power| power % 2 == 1)
}
