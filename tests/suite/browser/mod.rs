//! The pages, as a student uses them.

mod driver;
mod study;

use driver::Browser;
use serde_json::json;
use showwork_grade::Marker;
use showwork_render::{Format, Style};
use showwork_tests::{english, exercise, in_words, mark, page, sure};

const LEFT: char = '\u{e012}';
const RIGHT: char = '\u{e014}';
const SHOWN_CELLS: &str = ".scheme td[data-cell] > :first-child";

fn solution(name: &str) -> String {
    page(&english(), &sure(exercise(name).problem.solve()), &Style::default(), Format::Html)
}

#[test]
#[ignore = "needs a browser"]
fn the_walkthrough_fills_the_table_step_by_step() {
    let browser = Browser::start();
    browser.open("gauss.html", &solution("gauss"));
    let (whole, steps) = (browser.visible(SHOWN_CELLS), browser.visible(".working .step"));
    browser.click("[data-go=next]");
    assert_eq!(
        (
            browser.visible(".working .step"),
            browser.visible(SHOWN_CELLS),
            browser.visible(".answer")
        ),
        (1, 15, 0)
    );
    browser.press(RIGHT);
    assert_eq!(browser.visible(SHOWN_CELLS), 15 + 4 + 8);
    browser.press(LEFT);
    assert_eq!(browser.visible(SHOWN_CELLS), 15);

    browser.emulate("setEmulatedMedia", json!({"media": "print"}));
    assert_eq!(
        (browser.visible(".working .step"), browser.visible(SHOWN_CELLS), browser.visible("nav")),
        (steps, whole, 0)
    );
    browser.emulate("setEmulatedMedia", json!({"media": ""}));

    (1..steps).for_each(|_| browser.press(RIGHT));
    assert_eq!((browser.visible(SHOWN_CELLS), browser.visible(".answer")), (whole, 1));
    browser.click("[data-go=back]");
    assert!(browser.visible(SHOWN_CELLS) < whole);

    browser.emulate("setScriptExecutionDisabled", json!({"value": true}));
    browser.open("plain.html", &solution("gauss"));
    assert_eq!(
        (browser.elements(".away, .ahead").len(), browser.elements("nav[hidden]").len()),
        (0, 1)
    );
}

#[test]
#[ignore = "needs a browser"]
fn a_cell_shows_its_formula_and_lights_its_sources() {
    let browser = Browser::start();
    browser.open("gauss.html", &solution("gauss"));
    browser.click(".scheme tbody tr:nth-child(5) td:nth-child(3)");
    assert_eq!((browser.visible(".tip math").min(1), browser.visible(".scheme td.source")), (1, 3));
    browser.press('\u{e004}');
    assert_eq!(browser.evaluate("document.activeElement === document.querySelector('td.lit') && document.activeElement.cellIndex"), 3);
}

#[test]
#[ignore = "needs a browser"]
fn every_page_fits_a_phone_and_has_a_dark_side() {
    let browser = Browser::start();
    browser.emulate(
        "setDeviceMetricsOverride",
        json!({"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": false}),
    );
    for name in ["faddeev-table-ii-1", "qr-givens", "power", "gauss-jordan", "danilevsky"] {
        browser.open("page.html", &solution(name));
        assert_eq!(
            browser.evaluate("document.documentElement.scrollWidth <= innerWidth"),
            true,
            "{name}"
        );
    }
    let background = || browser.evaluate("getComputedStyle(document.body).backgroundColor");
    let light = background();
    browser.emulate(
        "setEmulatedMedia",
        json!({"features": [{"name": "prefers-color-scheme", "value": "dark"}]}),
    );
    assert_ne!(background(), light);
}

#[test]
#[ignore = "needs a browser"]
fn a_worksheet_keeps_a_draft_and_saves_an_answer_that_is_marked() {
    let (browser, task, renderer) = (Browser::start(), exercise("gauss"), english());
    let marker = sure(Marker::new(&task));
    let sheet = |filled| {
        sure(renderer.render(
            &sure(renderer.worksheet(&sure(marker.worksheet(None)), filled, &Style::default())),
            Format::Html,
        ))
    };
    browser.open("key.html", &sheet(true));
    let key = browser.evaluate("[...document.querySelectorAll('input')].map(input => input.value)");
    browser.open("sheet.html", &sheet(false));
    assert!(browser.elements("input:not([aria-label]), input[aria-label='']").is_empty());
    for (input, value) in browser.elements("input").iter().zip(key.as_array().unwrap()) {
        browser.post(
            &format!("element/{input}/value"),
            json!({"text": value.as_str().unwrap().replace("1/2", "0,5")}),
        );
    }
    browser.post("refresh", json!({}));
    browser.click(".hand-in button");
    let report = mark(&task, std::fs::read(browser.downloaded("sheet.csv")).unwrap());
    assert!(report.score.is_one() && !report.other_problem, "{}", in_words(&report));
}
