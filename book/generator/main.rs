//! An mdBook preprocessor: it adds a page for each method, and the map of the manuals.

mod manuals;

use std::error::Error;

use serde_json::{Value as Json, json};
use showwork_input::{Files, Task};
use showwork_methods::{FAMILIES, Family, Method};
use showwork_render::{Format, Language, Renderer, Style};
use showwork_trace::Phrase;

fn main() -> Result<(), Box<dyn Error>> {
    // mdBook first asks whether its renderer is supported.
    if std::env::args().len() > 1 {
        return Ok(());
    }
    let [_, mut book]: [Json; 2] = serde_json::from_reader(std::io::stdin().lock())?;
    let renderer = Renderer::new(Language::English, None);
    for item in book["items"].as_array_mut().ok_or("this needs mdBook 0.5")? {
        let Some(chapter) = item.get_mut("Chapter") else { continue };
        let addition = match chapter["path"].as_str() {
            Some("methods.md") => {
                let pages = FAMILIES.iter().map(|family: &Family| family_page(&renderer, family));
                chapter["sub_items"] = pages
                    .collect::<Result<Json, Phrase>>()
                    .map_err(|cause: Phrase| renderer.say(&cause))?;
                number_pages(chapter);
                let entry = |family: &Family| {
                    format!(
                        "- [{}](methods/family-{}.md)\n",
                        family_name(&renderer, family),
                        family.id
                    )
                };
                FAMILIES.iter().map(entry).collect()
            }
            Some("manuals.md") => manuals::map(&renderer),
            _ => continue,
        };
        chapter["content"] =
            format!("{}\n{addition}", chapter["content"].as_str().unwrap_or_default()).into();
    }
    Ok(serde_json::to_writer(std::io::stdout().lock(), &book)?)
}

/// The sidebar nests and folds only pages that have numbers.
fn number_pages(chapter: &mut Json) {
    let own: Vec<Json> = chapter["number"].as_array().cloned().unwrap_or_default();
    for (item, number) in chapter["sub_items"].as_array_mut().into_iter().flatten().zip(1..) {
        item["Chapter"]["number"] = own.iter().cloned().chain([json!(number)]).collect();
        number_pages(&mut item["Chapter"]);
    }
}

fn wording(renderer: &Renderer, method: &Method, entry: &str) -> String {
    renderer.say(&Phrase::new(format!("{}.{entry}", method.id)))
}

fn family_name(renderer: &Renderer, family: &Family) -> String {
    renderer.say(&Phrase::new(format!("families.{}", family.id)))
}

fn chapter(name: &str, file: &str, text: &str, pages: Vec<Json>) -> Json {
    let (content, path) = (format!("# {name}\n\n{text}"), format!("methods/{file}.md"));
    json!({"Chapter": {"name": name, "content": content, "path": path, "sub_items": pages, "parent_names": []}})
}

fn family_page(renderer: &Renderer, family: &Family) -> Result<Json, Phrase> {
    let entry = |method: &Method| {
        format!("- [{}]({1}.md), `{1}`\n", wording(renderer, method, "name"), method.id)
    };
    let pages = family
        .methods
        .iter()
        .map(|method: &Method| method_page(renderer, method))
        .collect::<Result<_, _>>()?;
    let list: String = family.methods.iter().map(entry).collect();
    Ok(chapter(&family_name(renderer, family), &format!("family-{}", family.id), &list, pages))
}

/// What `showwork methods NAME` gives, in a shadow tree that keeps its styles and the book's apart.
fn method_page(renderer: &Renderer, method: &Method) -> Result<Json, Phrase> {
    let example = showwork_exercises::problem(method.id).unwrap_or_default();
    let trace = Task::from_toml(example, &[], &Files::Forbidden)?.problem.solve()?;
    let html = renderer.render(
        &renderer.reference(method, example, &trace, &Style::default())?,
        Format::HtmlFragment,
    )?;
    let css = showwork_templates::layout("page.css")
        .unwrap_or_default()
        .replace(":root", ":host")
        .replace('\n', " ");
    // A blank line would end the HTML for Markdown, and a rem is smaller in mdBook.
    let (html, css) =
        (html.replace('\n', "&#10;"), css.replace("rem", "em").replace(" body {", " article {"));
    let own = "article { padding: .1em 1em; } h1 { display: none; }";
    let text = format!(
        "`{}`\n\n<div><template shadowrootmode=\"open\"><style>{css} {own}</style>{html}</template></div>\n",
        method.id
    );
    Ok(chapter(&wording(renderer, method, "name"), method.id, &text, Vec::new()))
}
