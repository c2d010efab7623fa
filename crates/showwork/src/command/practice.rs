//! `showwork practice`.

use std::io::{self, BufRead};

use clap::Args;
use showwork_generate::fresh_seed;
use showwork_grade::{CellMark, Marker, Report, ResultMark, Verdict};
use showwork_input::{Answer, Named, Settings, Step};
use showwork_methods::Working;
use showwork_render::{Arrangement, Format, HintWriter, Renderer};
use showwork_trace::{Count, Phrase, Text, phrase};

use super::generate::VariantFlags;
use super::options::Options;
use super::problems::{Rounding, setting};
use super::{CommandResult, Failure};

/// Work a fresh problem cell by cell, with hints
#[derive(Args)]
#[command(after_help = "Examples:
  showwork practice gauss
  showwork practice rref --size 4 --lang ru")]
pub struct Practice {
    /// A method, as `showwork methods` lists it
    method: String,
    /// Options of the method, or inputs of your own
    #[arg(value_name = "KEY=VALUE")]
    settings: Vec<String>,
    /// The same seed gives the same problem [default: a new one]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    seed: Option<String>,
    #[command(flatten)]
    variant_flags: VariantFlags,
    #[command(flatten)]
    rounding: Rounding,
}

/// What is asked next.
struct Question {
    /// What is shown before it is first asked.
    table: String,
    prompt: String,
    hints: Vec<String>,
    /// The cell or the result; nothing for a row operation.
    name: Option<String>,
}

struct Session<'a> {
    options: &'a Options,
    renderer: &'a Renderer,
    marker: Marker,
    is_row_reduction: bool,
    /// All that has been right so far.
    answer: Answer,
    slips: usize,
    hints: usize,
}

impl Practice {
    pub fn run(self, options: &Options, renderer: &Renderer) -> CommandResult {
        let mut settings: Settings =
            self.settings.iter().map(|word: &String| setting(word)).collect::<Result<_, _>>()?;
        settings.extend(self.rounding.settings());
        let seed = self.seed.unwrap_or_else(fresh_seed);
        let task = self.variant_flags.generator(&self.method, settings)?.variant(&seed)?.task;
        let (marker, is_row_reduction) =
            (Marker::new(&task)?, task.problem.method.working == Working::RowOperations);
        let statement = renderer.solutions(
            std::slice::from_ref(marker.key()),
            &options.style(),
            Arrangement::ProblemsOnly,
            None,
        )?;
        let mut session = Session {
            options,
            renderer,
            marker,
            is_row_reduction,
            answer: Answer::default(),
            slips: 0,
            hints: 0,
        };
        session.print(&renderer.render(&statement, Format::Text)?)?;
        session.say(&phrase!("practice.opening", free = is_row_reduction, seed = Text(seed)))?;
        let mut lines = io::stdin()
            .lock()
            .split(b'\n')
            .map_while(Result::ok)
            .map(|line: Vec<u8>| String::from_utf8_lossy(&line).trim().to_owned());
        while let Some(question) = session.next_question()? {
            if !session.ask(&question, &mut lines)? {
                return session.print("");
            }
        }
        session.say(&phrase!(
            "practice.finished",
            slips = Count(session.slips),
            hints = Count(session.hints)
        ))
    }
}

impl Session<'_> {
    fn print(&self, text: &str) -> CommandResult {
        self.options.print(format!("{text}\n").as_bytes())
    }

    fn say(&self, phrase: &Phrase) -> CommandResult {
        self.print(&self.renderer.say(phrase))
    }

    fn hint_writer<'b>(&'b self, report: &'b Report) -> HintWriter<'b> {
        self.renderer.hint_writer(report, &self.options.style(), Format::Text)
    }

    fn next_question(&self) -> Result<Option<Question>, Phrase> {
        let report = self.marker.mark(&self.answer)?;
        let writer = self.hint_writer(&report);
        let has_begun = !self.answer.steps.is_empty();
        let onward =
            if has_begun { self.marker.onward(&report) } else { Some(self.marker.key().clone()) };
        let hints =
            onward.filter(|_| self.is_row_reduction).map(|onward| writer.operation_hints(&onward));
        if let Some(hints) = hints.filter(|hints: &Vec<String>| !hints.is_empty()) {
            let table = if has_begun { writer.last_table()? } else { String::new() };
            return Ok(Some(Question {
                table,
                prompt: self.renderer.say(&phrase!("practice.operation")) + ":",
                hints,
                name: None,
            }));
        }
        let is_open = |mark: &&CellMark| {
            mark.counts && mark.verdict == Verdict::Missing && !self.is_row_reduction
        };
        if let Some((mark, cell)) =
            report.cells.iter().filter(is_open).find_map(|mark: &CellMark| Some((mark, mark.cell?)))
        {
            let (table, prompt) = (writer.table(cell)?, writer.name(&mark.name) + " =");
            return Ok(Some(Question {
                table,
                prompt,
                hints: writer.hints(mark),
                name: Some(mark.name.to_string()),
            }));
        }
        let open = report
            .results
            .iter()
            .find(|mark: &&ResultMark| mark.credit.is_some() && mark.verdict == Verdict::Missing);
        let table = if has_begun && self.answer.named.is_empty() {
            writer.last_table()?
        } else {
            String::new()
        };
        Ok(open.map(|mark: &ResultMark| Question {
            table,
            prompt: writer.result_name(mark) + ":",
            hints: vec![writer.result_hint(mark, self.marker.key())],
            name: Some(mark.name.clone()),
        }))
    }

    /// Asks until the answer is right. Returns `false` if the student quits.
    fn ask(
        &mut self,
        question: &Question,
        lines: &mut impl Iterator<Item = String>,
    ) -> Result<bool, Failure> {
        self.print(&format!("\n{}", question.table.trim_end()))?;
        let mut hints = question.hints.iter();
        loop {
            self.options.print(format!("{} ", question.prompt).as_bytes())?;
            match lines.next().as_deref() {
                None | Some("q" | "й") => return Ok(false),
                Some("") => {}
                Some("?") => match hints.next() {
                    Some(hint) => {
                        self.hints += 1;
                        self.print(hint)?;
                    }
                    None => self.say(&phrase!("practice.no-hint"))?,
                },
                Some(typed) if self.accepts(question, typed)? => return Ok(true),
                Some(_) => self.slips += 1,
            }
        }
    }

    /// Prints the verdict on `typed`, and keeps it if it is right.
    fn accepts(&mut self, question: &Question, typed: &str) -> Result<bool, Failure> {
        let mut answer = self.answer.clone();
        match &question.name {
            Some(name) => answer.named.push(Named { name: name.clone(), written: typed.into() }),
            None => answer.steps.push(Step::Operations(typed.to_owned())),
        }
        let report = match self.marker.mark(&answer) {
            Ok(report) => report,
            Err(cause) => return self.say(&cause).map(|()| false),
        };
        let name =
            question.name.clone().unwrap_or_else(|| format!("operation({})", answer.steps.len()));
        let cell = report.cells.iter().find(|mark: &&CellMark| mark.name.to_string() == name);
        let cell = cell.map(|mark: &CellMark| {
            (mark.verdict, mark.diagnosis.as_ref().map(|diagnosis| &diagnosis.explanation))
        });
        let result = report.results.iter().find(|mark: &&ResultMark| mark.name == name);
        let (verdict, explanation) = cell
            .or(result.map(|mark: &ResultMark| (mark.verdict, mark.remark.as_ref())))
            .unwrap_or((Verdict::Wrong, None));
        self.print(self.hint_writer(&report).remark(verdict, explanation).trim())?;
        if verdict.is_right() {
            self.answer = answer;
        }
        Ok(verdict.is_right())
    }
}
