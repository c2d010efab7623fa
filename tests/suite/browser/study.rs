//! The study pages, from choosing a method to finishing a practice.

use serde_json::json;

use super::driver::Browser;
use crate::site::address;

const ENTER: char = '\u{e007}';

fn shows(browser: &Browser, selector: &str, text: &str) {
    browser
        .expect(&format!("document.querySelector({selector:?})?.textContent.includes({text:?})"));
}

/// Types into the input that has the focus, and waits until it is marked.
fn enter(browser: &Browser, text: &str, verdict: &str) {
    browser.evaluate("void (window.last = document.activeElement)");
    browser.fill(":focus", &format!("{text}{ENTER}"));
    browser.expect(&format!("last.closest('td').classList.contains('{verdict}')"));
    if verdict == "correct" {
        browser.expect("document.activeElement !== last || document.querySelector('.finished')");
    }
}

#[test]
#[ignore = "needs a browser"]
fn a_student_finds_a_method_pastes_a_matrix_and_steps_through() {
    let browser = Browser::start();
    browser.emulate(
        "setDeviceMetricsOverride",
        json!({"width": 360, "height": 700, "deviceScaleFactor": 1, "mobile": false}),
    );
    let fits =
        || assert_eq!(browser.evaluate("document.documentElement.scrollWidth <= innerWidth"), true);
    browser.visit(&format!("http://{}/", address()));
    browser.fill("#q", &format!("метод Гаусса{ENTER}"));
    shows(&browser, ".found", "Gaussian elimination");
    fits();
    browser.click(".found a[href^='/method/gauss?']");
    browser.fill("#input-A", "np.array([[2, 1], [4, 5]])");
    browser.fill("#input-b", "5 13");
    browser.click("button.primary");
    browser.expect("location.search.includes('np.array') && document.querySelector('.problem table')?.rows.length === 2");
    fits();
    browser.click("[data-go=next]");
    assert_eq!((browser.visible(".working .step"), browser.visible(".answer")), (1, 0));
    browser.click(".rivals summary");
    browser.click(".rivals [value=crout]");
    browser.click(".rivals button");
    shows(&browser, ".results thead", "crout");
    fits();
}

#[test]
#[ignore = "needs a browser"]
fn a_practice_explains_a_slip_gives_hints_survives_a_reload_and_ends() {
    let browser = Browser::start();
    browser.visit(&format!("http://{}/practice/gauss?A=2+1;4+5&b=5+13", address()));
    shows(&browser, ".coach", "press Enter");
    browser.click("td input");
    enter(&browser, "8", "correct");
    enter(&browser, "22", "correct");
    enter(&browser, "-1/2", "wrong");
    shows(&browser, ".coach", "Only the sign is wrong");
    for (hint, expected) in [(1, "b12=a12a11"), (2, "b12=a12a11=12")] {
        browser.press('?');
        browser.expect(&format!("document.querySelector('.coach output').textContent.replace(/\\W(?<!=)/g, '') === {expected:?}"));
        assert_eq!(browser.visible("td.source"), 2, "hint {hint}");
    }
    enter(&browser, "0,5", "correct");
    browser.post("refresh", json!({}));
    browser.expect("document.querySelectorAll('td.correct').length === 3");
    browser.click(".coach button");
    browser.expect("document.activeElement.matches('input')");
    for value in ["5/2", "4", "3", "3", "6", "1", "2", "2", "3"] {
        enter(&browser, value, "correct");
    }
    shows(&browser, ".coach.finished", "Solved");
}

#[test]
#[ignore = "needs a browser"]
fn in_a_row_reduction_the_student_chooses_the_operations() {
    let browser = Browser::start();
    browser.visit(&format!("http://{}/practice/rref?A=2+4+2;1+3+3", address()));
    shows(&browser, ".coach", "press Enter");
    let operations = "[data-tag^='[op:'] input";
    assert_eq!(browser.visible(operations), 1);
    for (step, operation) in
        ["R1 <-> R2", "R2 <- R2 - 2*R1", "R2 <- R2/(-2)", "R1 <- R1 - 3*R2"].into_iter().enumerate()
    {
        browser.click(&format!("[data-tag='[op:{}]'] input", step + 2));
        if step == 3 {
            browser.press('?');
            shows(&browser, ".coach", "column 2");
        }
        enter(&browser, operation, "correct");
    }
    shows(&browser, ".coach.finished", "Solved");
}
