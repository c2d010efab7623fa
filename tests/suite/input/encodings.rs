//! Code pages, and files that were copied out of Markdown.

use encoding_rs::*;
use showwork_input::{Files, Roster, Task, decode};
use showwork_tests::{english, sure};

#[test]
fn another_code_page_is_refused_with_a_remedy() {
    let names = [
        (GBK, "王伟\n2,李娜"),
        (BIG5, "陳怡君"),
        (SHIFT_JIS, "山田 太郎"),
        (EUC_JP, "佐藤 花子"),
        (EUC_KR, "김민준"),
        (WINDOWS_1253, "Γιώργος Παπαδόπουλος"),
        (WINDOWS_1255, "אברהם כהן\n2,מרים לוי\n3,יוסף מזרחי"),
        (WINDOWS_1256, "محمد عبد الله"),
        (WINDOWS_874, "สมชาย ใจดี"),
        (WINDOWS_1250, "Paweł Dąbrowski"),
        (WINDOWS_1254, "Ayşe Yılmaz\n2,Çağrı Doğan"),
        (KOI8_R, "Анна Иванова"),
        (IBM866, "Анна Иванова"),
    ];
    for (page, name) in names {
        let refusal = decode(&page.encode(&format!("id,name\n1,{name}\n")).0).expect_err(name);
        assert!(sure(english().try_say(&refusal)).contains("Save it again as UTF-8"), "{name}");
    }
}

#[test]
fn short_russian_and_western_files_are_read() {
    let russian =
        ["х;у", "да", "нет решений", "№;ФИО", "Ли Ян", "Иванов И.И.", "ИДЗ №1", "«Ёж»", "01.фев"];
    let western =
        ["¾", "25 °C", "µm²", "Größe", "João Gonçalves", "Muñoz Peña", "Søren", "“l’été”"];
    for (page, texts) in [(WINDOWS_1251, &russian[..]), (WINDOWS_1252, &western[..])] {
        for text in texts.iter().map(|text| format!("{text}\n1;2\n")) {
            assert_eq!(decode(&page.encode(&text).0).as_ref(), Ok(&text));
        }
    }
}

#[test]
fn a_markdown_fence_is_no_part_of_a_file() {
    let from_a_chat = "Here it is:\n```csv\nid,name\n7,Ann\n```\nThanks, and see you on Monday.\n";
    for roster in
        [from_a_chat, "```csv\nid,name\n7,Ann\n```\n", "~~~\r\nsep=;\r\nid;name\r\n7;Ann\r\n~~~"]
    {
        let students = sure(Roster::from_bytes(roster.as_bytes())).students;
        assert_eq!(students.iter().map(|student| &student.id).collect::<Vec<_>>(), ["7"]);
    }
    let read = |line: &str| {
        Task::from_toml(&format!("```toml\nmethod = 'lu'\n{line}\n```"), &[], &Files::Forbidden)
    };
    assert_eq!(super::entries(&sure(read("A = '1 2; 3 4'")), "A"), "1 2; 3 4");
    assert!(english().say(&read("A").unwrap_err()).starts_with("line 3"));
}
