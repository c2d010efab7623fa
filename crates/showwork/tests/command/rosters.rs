//! Every row of a roster becomes a student, or the teacher is told.

use crate::Scratch;

/// One problem that is the same for all, which is quick to assign.
pub fn scratch_with_assignment(title: &str) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("fixed.toml", "method = 'gauss'\nsystem = '2x + y = 5; 4x + 5y = 13'\n");
    let problem = "[[problem]]\nfile = 'fixed.toml'\npoints = 10\n";
    scratch.write("homework.toml", format!("title = '{title}'\n{problem}"));
    scratch
}

const ASSIGN: &str = "assign homework.toml --roster roster.csv -o class";

/// Each student as `id=name`, and what the teacher was told.
fn assign(scratch: &Scratch, roster: impl AsRef<[u8]>) -> (String, String) {
    scratch.write("roster.csv", roster);
    let told = scratch.run(ASSIGN).error;
    let class: serde_json::Value = serde_json::from_str(&scratch.read("class/class.json")).unwrap();
    let students = class["students"].as_array().unwrap().iter();
    let listed = students.map(|one| format!("{}={}", one["id"], one["name"]).replace('"', ""));
    (listed.collect::<Vec<_>>().join("; "), told)
}

#[test]
fn students_are_found_under_the_headings_of_any_list() {
    for (roster, expected) in [
        (
            "ID,Vollständiger Name,Status,Bewertung,Bestwertung\n\
             Teilnehmer/in4,Eva Eck,-,,\"9,00\"\nTeilnehmer/in5,Udo Ulm,-,,\"9,00\"\n",
            "4=Eva Eck; 5=Udo Ulm",
        ),
        (
            "Tunniste,Koko nimi,Tila,Arviointi,Enimmäisarvo\n\
             Osallistuja4,Eva Eck,-,,\"9,00\"\nOsallistuja5,Udo Ulm,-,,\"9,00\"\n",
            "4=Eva Eck; 5=Udo Ulm",
        ),
        (
            "Identifier,Status,Grade,Maximum grade\nParticipant 4,No submission -  - ,,9.00\n",
            "4=Participant 4",
        ),
        (
            "Section,Name,Student ID,Note,Credits\nLab 1,Eva Eck,501,,3.00\nLab 2,Udo Ulm,502,,3.00\n",
            "501=Eva Eck; 502=Udo Ulm",
        ),
        ("Группа;ФИО;Шифр;Почта\nА-21;Ева;501;\nА-21;Удо;502;\n", "501=Ева; 502=Удо"),
        ("Vorname,Nachname,Matrikelnummer\nEva,Eck,501\n", "501=Eva Eck"),
        ("Prénom,Nom de famille,Adresse de courriel\nEva,Eck,e@x.org\n", "e@x.org=Eva Eck"),
        ("Nombre,Apellido(s),Número de ID\nEva,Eck,501\n", "501=Eva Eck"),
        (
            "Name,SID,Login,Email\nEva,501,eva,\nUdo,,udo,u@x.org\nIda,,,i@x.org\n,,,o@x.org\n",
            "501=Eva; udo=Udo; i@x.org=Ida; o@x.org=",
        ),
        ("OrgDefinedId,End-of-Line Indicator\n#501,#\n", "501="),
        ("ID,MATH 7\nid,name\n501,Eva\n", "501=Eva"),
    ] {
        assert_eq!(assign(&scratch_with_assignment(""), roster).0, expected);
    }
}

#[test]
fn a_row_that_gives_no_student_is_named() {
    for (roster, expected) in [
        ("id,name,note\n501,Eva,\n,,joins in May\n", "row 3, `joins in May`, is left out"),
        ("502,Udo\nid,name\n501,Eva\n", "row 1, `Udo`, is left out"),
        ("id,name\n501,Eva\n501,Eva\n", "row 3 repeats the student `501`"),
        ("id,name,note\n501,Eva,\"late\n502,Udo,\n", "row 2: one cell holds `502,Udo,`"),
        ("Name,Identifier,SID,Maximum grade\nEva,Participant 4,501,9.00\n", "only as a list"),
        ("id,name,id,name\n501,Eva,502,Udo\n", "only the list on the left"),
        (
            "Student,ID,Section\nPoints Possible,,\nEva,501,A\n\"Student, Test\",9,A\n",
            "row 4, `Student, Test`, is left out",
        ),
    ] {
        let (students, told) = assign(&scratch_with_assignment(""), roster);
        assert!(students == "501=Eva" && told.contains(expected), "{students}: {told}");
    }
    for (roster, expected) in [
        ("id,name\n501,\"Eva\n502,Udo\n", "quotation mark"),
        ("Student,ID,Section\nEva,501,A\nUdo,,A\n", "row 3: `Udo` has no id"),
    ] {
        let scratch = scratch_with_assignment("");
        scratch.write("roster.csv", roster);
        let run = scratch.attempt(ASSIGN);
        assert!(run.status == 2 && run.error.contains(expected), "{}", run.error);
    }
}

#[test]
fn a_student_keeps_their_id_in_a_class_that_is_assigned_again() {
    let moodle = |eva: u8, udo: u8| {
        format!(
            "Identifier,Full name,Email address,Status,Grade,Maximum grade\n\
             Participant {eva},Eva Eck,e@x.org,-,,9.00\nParticipant {udo},Udo Ulm,u@x.org,-,,9.00\n"
        )
    };
    for (first, second, expected) in [
        ("id,name,email\n,Eva,e@x.org\n", "id,name,email\n501,Eva,e@x.org\n", "e@x.org=Eva"),
        (
            "id,name\n#501,Eva\n",
            "OrgDefinedId,Name,End-of-Line Indicator\n#501,Eva,#\n",
            "#501=Eva",
        ),
        (&moodle(4, 5), &moodle(5, 6), "4=Eva Eck; 5=Udo Ulm"),
    ] {
        let scratch = scratch_with_assignment("");
        assign(&scratch, first);
        assert_eq!(assign(&scratch, second).0, expected);
    }
}
