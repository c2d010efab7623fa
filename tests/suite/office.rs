//! A worksheet that has been through another program.

use std::process::Command;

use showwork_grade::Marker;
use showwork_render::Style;
use showwork_tests::{english, exercise, in_words, mark, sure};

#[test]
#[ignore = "needs LibreOffice"]
fn a_workbook_saved_again_is_marked_alike() {
    let (folder, task) = (tempfile::tempdir().unwrap(), exercise("gauss"));
    let marker = sure(Marker::new(&task));
    let (worksheet, style) = (sure(marker.worksheet(None)), Style::default());
    std::fs::write(
        folder.path().join("workbook.xlsx"),
        sure(english().worksheet_xlsx(&worksheet, true, &style)),
    )
    .unwrap();
    std::fs::write(
        folder.path().join("plain.csv"),
        sure(english().worksheet_csv(&worksheet, true, &style)),
    )
    .unwrap();
    for ending in ["ods", "xlsx", "csv"] {
        let profile = format!("-env:UserInstallation=file://{}/profile", folder.path().display());
        let arguments = [
            &profile,
            "--headless",
            "--convert-to",
            ending,
            "--outdir",
            "saved",
            "workbook.xlsx",
            "plain.csv",
        ];
        assert!(
            Command::new("soffice")
                .args(arguments)
                .current_dir(folder.path())
                .output()
                .unwrap()
                .status
                .success()
        );
        for name in ["workbook", "plain"] {
            let report = mark(
                &task,
                std::fs::read(folder.path().join("saved").join(name).with_extension(ending))
                    .unwrap(),
            );
            assert!(
                report.score.is_one() && !report.other_problem,
                "{name}.{ending}\n{}",
                in_words(&report)
            );
        }
    }
}
