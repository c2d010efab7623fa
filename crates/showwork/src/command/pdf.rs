//! Running the installed TeX engine.

use std::fs;
use std::io::ErrorKind;
use std::process::{Command, Stdio};

use showwork_trace::{Text, phrase};

use showwork_course::Fault;
use showwork_course::files::cannot_write;

pub const ENGINES: [&str; 3] = ["pdflatex", "lualatex", "xelatex"];

/// Long tables settle their widths over several runs.
const MOST_RUNS: usize = 3;

pub fn compile(source: &str, engine: Option<&str>) -> Result<Vec<u8>, Fault> {
    let folder = tempfile::tempdir().map_err(|error| cannot_write(&std::env::temp_dir(), error))?;
    let file = |ending: &str| folder.path().join("page").with_extension(ending);
    fs::write(file("tex"), source).map_err(|error| cannot_write(&file("tex"), error))?;
    let candidates: Vec<&str> =
        ENGINES.into_iter().filter(|&known| engine.is_none_or(|engine| engine == known)).collect();
    'engines: for engine in &candidates {
        let failed = |error: String| {
            Fault::Io(phrase!("command.tex-failed", engine = Text(engine), error = Text(error)))
        };
        for _ in 0..MOST_RUNS {
            let mut command = Command::new(engine);
            command.args([
                "-no-shell-escape",
                "-interaction=nonstopmode",
                "-halt-on-error",
                "page.tex",
            ]);
            let run = match command.current_dir(folder.path()).stdin(Stdio::null()).output() {
                Err(error) if error.kind() == ErrorKind::NotFound => continue 'engines,
                run => run.map_err(|error| failed(error.to_string()))?,
            };
            let log = String::from_utf8_lossy(&run.stdout);
            if !run.status.success() {
                return Err(failed(
                    log.lines()
                        .find(|line| line.starts_with('!'))
                        .map_or_else(|| run.status.to_string(), str::to_owned),
                ));
            }
            if !log.contains("Rerun") {
                break;
            }
        }
        return fs::read(file("pdf")).map_err(|error| failed(error.to_string()));
    }
    Err(Fault::Io(phrase!(
        "command.no-tex",
        engines = candidates.iter().map(Text).collect::<Vec<_>>()
    )))
}
