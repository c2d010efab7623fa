//! What a teacher is told of faulty variants, and which version of the recipes a class gets.

use crate::{Scratch, json, run};

const ROSTER: &str = "id,name\n101,First\n102,Second\n";

fn homework(head: &str) -> String {
    format!(
        "title = \"Set\"\n{head}\n[[problem]]\nmethod = \"hessenberg\"\n[[problem]]\nmethod = \"svd\"\n"
    )
}

#[test]
fn version_1_warns_of_a_false_key_and_version_2_gives_none() {
    let old = run(&["generate", "power", "--size", "4", "--seed", "1", "--recipes", "1"]);
    assert!(old.out.starts_with("# seed \"1\", recipes 1\n"));
    assert!(old.error.contains("not true of its task") && old.error.contains("Version 2"));
    let new = run(&["generate", "power", "--size", "4", "--seed", "1"]);
    assert!(new.out.starts_with("# seed \"1\", recipes 2\n") && new.error.is_empty());
}

#[test]
fn assign_and_export_warn_of_each_problems_flaws() {
    let scratch = Scratch::new();
    scratch.write("class.csv", ROSTER);
    scratch.write("blind.toml", "method = \"power\"\nA = \"2 -1; -1 2\"\n");
    scratch.write("set.toml", homework("recipes = 1") + "[[problem]]\nfile = \"blind.toml\"\n");
    let said = scratch.run("assign set.toml --roster class.csv -o old").error;
    for words in [
        "problem 1: warning: for 2 students the key is not true of the task",
        "the columns of the matrix are orthogonal already",
        "problem 3: warning: its key has a caution. The eigenvalue that is asked for is 3",
    ] {
        assert!(said.contains(words), "{said}");
    }
    let said = scratch.run("export set.toml --to moodle --variants 2 -o set.xml").error;
    assert!(said.contains("problem 1: warning: its key has a caution. Only"), "{said}");
    scratch.write("set.toml", homework(""));
    let said = scratch.run("assign set.toml --roster class.csv -o new").error;
    assert!(!said.contains("problem 1") && !said.contains("problem 2"), "{said}");
}

#[test]
fn a_class_folder_keeps_the_version_that_it_was_made_with() {
    let scratch = Scratch::new();
    scratch.write("class.csv", ROSTER);
    scratch.write("longer.csv", format!("{ROSTER}103,Third\n"));
    scratch.write("first.toml", homework("recipes = 1"));
    scratch.write("silent.toml", homework(""));
    scratch.run("assign first.toml --roster longer.csv -o whole");
    scratch.run("assign first.toml --roster class.csv -o grown");
    // The first release did not record the version.
    let register = scratch.read("grown/class.json").replace("\"recipes\": 1,", "");
    assert!(!register.contains("recipes"));
    scratch.write("grown/class.json", register);
    scratch.run("assign silent.toml --roster longer.csv -o grown");
    scratch.run("assign silent.toml --roster longer.csv -o fresh");
    for key in ["key/101/problem-1.toml", "key/103/problem-2.toml"] {
        let [whole, grown, fresh] =
            ["whole", "grown", "fresh"].map(|folder| scratch.read(&format!("{folder}/{key}")));
        assert!(whole == grown && whole != fresh, "{key}");
    }
}

#[test]
fn the_json_has_its_cautions_as_sentences() {
    let cautions = |a: &str| {
        let trace = json(&run(&["solve", "power", a, "--detail", "answer", "--format", "json"]));
        trace["cautions"].as_array().unwrap().clone()
    };
    assert!(cautions("A=2 1; 1 3").is_empty());
    assert!(cautions("A=2 -1; -1 2")[0].as_str().unwrap().contains("asked for is 3"));
}
