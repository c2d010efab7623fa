//! `assign`: a variant for every student, with its worksheets and its key.

mod distribute;
mod warnings;

use std::collections::HashSet;
use std::io::{BufWriter, Write};
use std::path::Path;

use distribute::{ClassVariants, distribute};
use rayon::prelude::*;
use showwork_grade::Marker;
use showwork_input::{Files, Roster, Student, Task, excerpt, in_file, read_file};
use showwork_render::{Arrangement, Document, Format};
use showwork_trace::{Count, Phrase, Text, phrase};
use warnings::Review;

use crate::assignment::in_problem;
use crate::class::{LMS_FILE, REGISTER, file_of};
use crate::files::Draft;
use crate::{Assignment, Class, Fault, JobContext};

/// How many students' printed pages are held in memory at once.
const BATCH: usize = 128;

pub struct Request<'a> {
    pub assignment: &'a Assignment,
    pub roster: &'a Path,
    pub folder: &'a Path,
    /// The class that is already in the folder, if any.
    pub earlier: Option<&'a Class>,
    /// Variants that were handed out may be replaced.
    pub replace: bool,
    /// Makes the printable file in a format other than HTML: its ending and its bytes.
    pub printer: Option<&'a Printer<'a>>,
}

pub type Printer<'a> = dyn Fn(&Document) -> Result<(&'static str, Vec<u8>), Fault> + Sync + 'a;

/// Returns the messages for the teacher.
pub fn assign(request: &Request, job: JobContext) -> Result<Vec<Phrase>, Fault> {
    let Request { assignment, folder, earlier, .. } = *request;
    let bytes = read_file(request.roster)?;
    let mut roster =
        Roster::from_bytes(&bytes).map_err(|cause: Phrase| in_file(request.roster, cause))?;
    if earlier.is_some_and(|earlier: &Class| earlier.points.len() > assignment.problems.len()) {
        return Err(phrase!("assign.fewer-problems", path = Text(folder.display())).into());
    }
    if let Some(earlier) = &earlier {
        earlier.keep_ids(&mut roster.students)?;
    }
    let mut class = Class {
        folder: folder.to_owned(),
        title: assignment.title.clone(),
        language: job.renderer.language().code().to_owned(),
        points: assignment.problems.iter().map(|problem| problem.points.clone()).collect(),
        recipes: assignment.recipes,
        students: roster.students,
    };
    let listed: HashSet<String> =
        class.students.iter().map(|student: &Student| student.id.to_lowercase()).collect();
    let earlier = earlier.into_iter().flat_map(|earlier: &Class| earlier.students.clone());
    class
        .students
        .extend(earlier.filter(|student: &Student| !listed.contains(&student.id.to_lowercase())));

    let all_variants: Vec<ClassVariants> = (0..class.points.len())
        .map(|at: usize| distribute_keeping_earlier(request, &class, at))
        .collect::<Result<_, _>>()?;
    let draft = Draft::new(folder)?;
    let reviews = write_pages(request, &class, &all_variants, &draft, job)?;
    if roster.lms.is_some() && !showwork_input::Grid::is_workbook(&bytes) {
        draft.write(LMS_FILE, bytes)?;
    }
    draft.write(REGISTER, class.register())?;
    draft.finish()?;

    let mut remarks = vec![phrase!(
        "assign.done",
        students = Count(class.students.len()),
        problems = Count(all_variants.len()),
        kept = Count(class.students.len() - listed.len()),
        path = Text(folder.display())
    )];
    remarks
        .extend(roster.remarks.into_iter().map(|remark: Phrase| in_file(request.roster, remark)));
    for (at, variants) in all_variants.iter().enumerate() {
        let counts = [
            ("assign.replaced", variants.changed.len()),
            ("assign.redrawn", variants.redrawn - variants.shared),
            ("assign.shared", variants.shared),
        ];
        let told = counts.into_iter().filter(|(_, count)| *count > 0);
        remarks.extend(told.map(|(key, count): (&'static str, usize)| {
            in_problem(at, phrase!(key, count = Count(count)))
        }));
        let of_problem = class.students.iter().zip(reviews.iter().map(|all| &all[at]));
        let warnings = warnings::of_class(&assignment.problems[at].source, of_problem.collect());
        remarks.extend(warnings.into_iter().map(|warning: Phrase| in_problem(at, warning)));
    }
    Ok(remarks)
}

/// Distributes problem `at`. Refuses to change a variant that is already in the folder, unless
/// asked to.
fn distribute_keeping_earlier(
    request: &Request,
    class: &Class,
    at: usize,
) -> Result<ClassVariants, Phrase> {
    let held = |student: &Student| {
        let is_there = class.folder.join(file_of("key", student, at, "toml")).exists();
        // A key that can no longer be read still means that a variant was handed out.
        is_there
            .then(|| class.task(student, at).map(|task: Task| task.to_toml()).unwrap_or_default())
    };
    let held: Vec<Option<String>> = class.students.par_iter().map(held).collect();
    let variants = distribute(request.assignment, at, &class.students, &held)?;
    match variants.changed.first() {
        Some(&first) if !request.replace => {
            let (count, id) = (Count(variants.changed.len()), excerpt(&class.students[first].id));
            Err(in_problem(
                at,
                phrase!("assign.handed-out", count, id, path = Text(class.folder.display())),
            ))
        }
        _ => Ok(variants),
    }
}

/// Writes every student's files and the class's printable file. Returns the reviews of their
/// variants.
fn write_pages(
    request: &Request,
    class: &Class,
    all_variants: &[ClassVariants],
    draft: &Draft,
    job: JobContext,
) -> Result<Vec<Vec<Review>>, Fault> {
    let pages = |k: usize| {
        let (mut pages, mut reviews) = (Document::default(), Vec::new());
        for (at, (variants, problem)) in
            all_variants.iter().zip(&request.assignment.problems).enumerate()
        {
            let (page, marker) =
                write_problem(&class.students[k], at, &variants.files[k], draft, job)?;
            pages.append(page);
            reviews.push(Review::of(&problem.source, marker.key(), job));
        }
        (job.progress)(class.students.len());
        let Student { id, name, .. } = &class.students[k];
        Ok((pages.headed(&format!("{name} ({id}).")).on_a_new_page(), reviews))
    };
    let everyone: Vec<usize> = (0..class.students.len()).collect();
    let mut bound = Document::titled(&class.title);
    if let Some(printer) = request.printer {
        let (all, reviews): (Vec<Document>, Vec<Vec<Review>>) =
            everyone.into_par_iter().map(pages).collect::<Result<_, Fault>>()?;
        all.into_iter().for_each(|pages: Document| bound.append(pages));
        let (ending, bytes) = printer(&bound)?;
        return draft.write(&format!("class.{ending}"), bytes).map(|()| reviews);
    }
    let (opening, closing) = job.renderer.shell(&bound)?;
    let mut file = BufWriter::new(draft.create("class.html")?);
    let mut put = |text: &str| {
        file.write_all(text.as_bytes()).map_err(|error| draft.fault("class.html", error))
    };
    put(&opening)?;
    let mut reviews: Vec<Vec<Review>> = Vec::new();
    for batch in everyone.chunks(BATCH) {
        let html = |&k: &usize| {
            let (pages, reviews) = pages(k)?;
            Ok((job.renderer.render(&pages, Format::HtmlFragment)?, reviews))
        };
        let (batch, more): (Vec<String>, Vec<Vec<Review>>) =
            batch.par_iter().map(html).collect::<Result<_, Fault>>()?;
        batch.iter().try_for_each(|html: &String| put(html))?;
        reviews.extend(more);
    }
    put(&closing)?;
    file.flush().map_err(|error| draft.fault("class.html", error))?;
    Ok(reviews)
}

/// Writes one student's key and worksheets for one problem, and gives the page to print.
fn write_problem(
    student: &Student,
    at: usize,
    file: &str,
    draft: &Draft,
    job: JobContext,
) -> Result<(Document, Marker), Fault> {
    let JobContext { renderer, style, .. } = job;
    let within = |cause: Phrase| in_problem(at, cause);
    let marker = Marker::new(&Task::from_toml(file, &[], &Files::Forbidden).map_err(within)?)
        .map_err(within)?;
    let number = renderer.say(&phrase!("page.problem-number", number = Count(at + 1)));
    let solution = renderer.solutions(
        std::slice::from_ref(marker.key()),
        style,
        Arrangement::Together,
        None,
    )?;
    draft.write(&file_of("key", student, at, "toml"), file)?;
    draft.write(
        &file_of("key", student, at, "html"),
        renderer.render(&solution.headed(&number), Format::Html)?,
    )?;
    let worksheet = marker.worksheet(None).map_err(within)?;
    let page = renderer.worksheet(&worksheet, false, style)?.headed(&number);
    draft.write(&file_of("handout", student, at, "html"), renderer.render(&page, Format::Html)?)?;
    draft.write(
        &file_of("handout", student, at, "xlsx"),
        renderer.worksheet_xlsx(&worksheet, false, style)?,
    )?;
    Ok((page, marker))
}
