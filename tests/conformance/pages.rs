use showwork_methods::Method;
use showwork_render::{Arrangement, Detail, Format, Language, Renderer, Style};
use showwork_tests::{cases, sure};

const FORMATS: [Format; 4] = [Format::Text, Format::Html, Format::Latex, Format::Markdown];

/// A wording that is missing or broken fails the rendering.
pub fn renders(method: &'static Method) {
    let solved = super::solved(method, &[1, 2, 3], 6);
    let small = cases::of(method).into_iter().filter_map(|mut case| {
        case.task.problem.budget.cells = 3000;
        case.task.problem.solve().ok()
    });
    let others: Vec<_> = solved[1..].iter().map(|(_, trace)| trace.clone()).chain(small).collect();
    let run_together = regex_lite::Regex::new(r"[a-zа-я]{2}\.[A-ZА-Я][a-zа-я]+").unwrap();
    for language in Language::ALL {
        let renderer = Renderer::new(language, None);
        let document = |trace, style: &Style| {
            sure(renderer.solutions(
                std::slice::from_ref(trace),
                style,
                Arrangement::Together,
                None,
            ))
        };
        let example = &solved[0].1;
        for format in FORMATS {
            for style in [
                Style::default(),
                Style { detail: Detail::Table, symbols: true, ..Style::default() },
            ] {
                assert!(sure(renderer.render(&document(example, &style), format)).len() > 100);
            }
        }
        let reference = sure(renderer.reference(
            method,
            showwork_exercises::problem(method.id).unwrap(),
            example,
            &Style::default(),
        ));
        assert!(sure(renderer.render(&reference, Format::Text)).contains(method.id));
        for trace in others.iter().chain([example]) {
            let text = sure(renderer.render(&document(trace, &Style::default()), Format::Text));
            assert_eq!(run_together.find(&text).map(|found| found.as_str()), None);
            for clumsy in ["+ −", "− −", "·−", " 1·", "<<", "<%", "\\"] {
                let line = text
                    .lines()
                    .filter(|line| {
                        line.starts_with("  ") && !line.starts_with("    ")
                            || !line.starts_with(' ')
                    })
                    .find(|line| line.contains(clumsy));
                assert_eq!(line, None);
            }
        }
    }
}
