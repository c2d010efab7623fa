//! Which methods stand for which section of the manuals, by the sources that they name.

use std::collections::BTreeMap;

use regex_lite::{Captures, Regex};
use showwork_methods::{Method, methods};
use showwork_render::Renderer;

use crate::wording;

const FADDEEV_SECTIONS: u32 = 99;

fn link(renderer: &Renderer, method: &Method) -> String {
    format!("[{}](methods/{}.md)", wording(renderer, method, "name"), method.id)
}

pub fn map(renderer: &Renderer) -> String {
    let section = Regex::new(r"§(\d+)(?:\.(\d+))?(?:(?:–§| to §)(\d+))?").expect("a valid pattern");
    let mut sections: [BTreeMap<(u32, u32), Vec<String>>; 2] = Default::default();
    let mut others = String::new();
    for method in methods() {
        let source = wording(renderer, method, "source");
        let Some(manual) =
            ["Faddeev", "Adamov"].iter().position(|author: &&str| source.contains(author))
        else {
            others += &format!("| {source} | {} |\n", link(renderer, method));
            continue;
        };
        for found in section.captures_iter(&source) {
            let number =
                |group: usize, found: &Captures| found.get(group)?.as_str().parse::<u32>().ok();
            let first = number(1, &found).unwrap_or(0);
            // Faddeev's items are too small to list apart.
            let item = number(2, &found).filter(|_| manual == 1).unwrap_or(0);
            for whole in first..=number(3, &found).unwrap_or(first) {
                let links = sections[manual].entry((whole, item)).or_default();
                links.push(link(renderer, method));
                links.dedup();
            }
        }
    }
    let row = |(&(whole, item), links): (&(u32, u32), &Vec<String>)| {
        let item = if item == 0 { String::new() } else { format!(".{item}") };
        format!("| §{whole}{item} | {} |\n", links.join("; "))
    };
    let theory =
        (1..=FADDEEV_SECTIONS).filter(|&whole: &u32| !sections[0].contains_key(&(whole, 0)));
    let theory: Vec<String> = theory.map(|whole: u32| format!("§{whole}")).collect();
    let [faddeev, adamov] =
        sections.each_ref().map(|manual| manual.iter().map(row).collect::<String>());
    let head = "| section | methods |\n|---|---|\n";
    format!(
        "## Faddeev and Faddeeva\n\n{head}{faddeev}\nThese sections hold theory, and no algorithm of their own: {}.\n\n\
         ## Adamov, Maslov and Osadchenko\n\n{head}{adamov}\n## The two papers, and other sources\n\n| source | method |\n|---|---|\n{others}",
        theory.join(", ")
    )
}
