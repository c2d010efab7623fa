//! Generates many variants of every method, and tells how many are flawless and how many differ.
//!
//! `cargo run --release -p showwork-tests --example variants -- SEEDS [SIZE] [METHOD]`

use std::collections::HashSet;
use std::time::Instant;

use showwork_generate::{Flaws, Generator, Variant, VariantRequest};
use showwork_methods::Method;
use showwork_tests::{english, sure};

fn main() {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let seeds: usize = arguments.first().and_then(|text: &String| text.parse().ok()).unwrap_or(200);
    let size = arguments.get(1).filter(|text: &&String| text.parse::<usize>().is_ok());
    let named = |method: &&Method| {
        arguments.iter().skip(1).all(|text: &String| text == method.id || Some(text) == size)
    };
    let (mut methods, mut wholly_smooth) = (0, 0);
    println!("{:28} smooth  even  distinct  ms each", "method");
    for method in showwork_methods::methods().filter(named) {
        let settings = [("method".into(), method.id.into())]
            .into_iter()
            .chain(size.map(|size: &String| ("size".into(), size.clone())));
        let generator = match VariantRequest::new(settings.collect()).and_then(Generator::new) {
            Ok(generator) => generator,
            Err(refusal) => {
                println!("{:28} {}", method.id, english().say(&refusal));
                continue;
            }
        };
        let start = Instant::now();
        let variants: Vec<Variant> =
            (0..seeds).map(|seed: usize| sure(generator.variant(&seed.to_string()))).collect();
        let time = start.elapsed().as_millis() / seeds as u128;
        assert!(
            variants
                .iter()
                .all(|variant: &Variant| sure(variant.task.problem.solve()).breakdown.is_none()
                    && !variant.flaws.false_key)
        );
        let count = |holds: fn(Flaws) -> bool| {
            variants.iter().filter(|variant: &&Variant| holds(variant.flaws)).count()
        };
        let (smooth, even) = (
            count(|flaws: Flaws| flaws.describe().is_none()),
            count(|flaws: Flaws| flaws.unequal == 0),
        );
        let distinct = variants
            .iter()
            .map(|variant: &Variant| variant.task.to_toml())
            .collect::<HashSet<String>>()
            .len();
        println!("{:28} {smooth:6} {even:5} {distinct:9} {time:8}", method.id);
        (methods, wholly_smooth) = (methods + 1, wholly_smooth + usize::from(smooth == seeds));
    }
    println!(
        "All {seeds} variants of {methods} methods have true keys; those of {wholly_smooth} methods are all smooth."
    );
}
