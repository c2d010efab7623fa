//! A command's help lists only its own flags, and the other shared flags are still accepted.

use crate::run;

#[test]
fn help_lists_only_the_flags_that_a_command_uses() {
    let cases: [(&str, &[&str], &[&str]); 5] = [
        ("solve", &["--fragment", "--index-base", "--detail", "Fixed precision"], &["Desk"]),
        ("grade", &["--output <DIR>", "--lang", "--column"], &["--index-base", "--fragment"]),
        ("check", &["--format", "--numbers"], &["--detail", "--unabridged"]),
        ("serve", &["--port", "--lang"], &["--output", "--format", "--templates"]),
        ("man", &["--output"], &["--lang", "--raise-limits"]),
    ];
    for (command, listed, hidden) in cases {
        for words in [[command, "--help"], ["help", command]] {
            let help = run(&words).out;
            assert!(listed.iter().all(|flag| help.contains(flag)), "{help}");
            assert!(!hidden.iter().any(|flag| help.contains(flag)), "{help}");
        }
    }
}

#[test]
fn an_unlisted_flag_is_accepted_before_or_after_the_command() {
    let generate = ["generate", "lu", "--seed", "1"];
    let flags = ["--fragment", "--index-base", "0", "--detail", "answer"];
    for words in [[&flags[..], &generate].concat(), [&generate[..], &flags].concat()] {
        let run = run(&words);
        assert!(run.status == 0 && run.out.contains("method = \"lu\""), "{}", run.error);
    }
}

#[test]
fn a_shared_flag_takes_effect_before_or_after_the_command() {
    let solve = ["solve", "gauss", "A=2", "b=1"];
    let flags = ["--detail", "answer", "--lang", "ru", "--numbers", "decimals"];
    for words in [[&flags[..], &solve].concat(), [&solve[..], &flags].concat()] {
        let page = run(&words).out;
        assert!(page.contains("0,5") && !page.contains('┌'), "{page}");
    }
}
