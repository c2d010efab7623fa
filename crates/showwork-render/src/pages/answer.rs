//! The answer with its cautions, or the breakdown, and what it cost.

use showwork_trace::{
    Cell, Count, Datum, Equivalence, Operations, Output, Phrase, ResultRole, phrase,
};

use super::tables::{append, equals};
use crate::document::{Block, Text, Tone};
use crate::formatter::Formatter;
use crate::math::Math;

impl Formatter<'_> {
    pub(super) fn answer(&self) -> Vec<Block> {
        if let Some(breakdown) = &self.trace.breakdown {
            return vec![Block::Paragraph(Tone::Breakdown, self.say(&breakdown.reason))];
        }
        let spans_a_shift = |output: &Output| {
            self.trace
                .outputs
                .iter()
                .any(|other| matches!(&other.equivalence, Equivalence::Shift(name) if *name == output.name))
        };
        let mut blocks = Vec::new();
        for role in [ResultRole::Answer, ResultRole::Finding] {
            for output in self
                .trace
                .outputs
                .iter()
                .filter(|output| output.role == role && !spans_a_shift(output))
            {
                append(&mut blocks, self.output(output));
            }
        }
        blocks.extend(self.cautions().map(|text: Text| Block::Paragraph(Tone::Warning, text)));
        blocks
    }

    pub(super) fn cautions(&self) -> impl Iterator<Item = Text> {
        self.trace.cautions().map(|caution: &Phrase| self.say(caution))
    }

    fn output(&self, output: &Output) -> Vec<Block> {
        let label = self.say_key(&self.key_for("result", &output.name));
        let directions = match &output.equivalence {
            Equivalence::Shift(name) => self.trace.output(name).map(|other| &other.datum),
            _ => None,
        };
        let (Some(Datum::Matrix(directions)), Datum::Vector(particular)) =
            (directions, &output.datum)
        else {
            return vec![self.datum(label, &output.datum, true)];
        };
        // The general solution: x = x⁰ + t₁v₁ + t₂v₂.
        let column =
            |cells: Vec<Cell>| cells.into_iter().map(|cell| vec![cell]).collect::<Vec<_>>();
        let mut grids = vec![self.matrix(
            label.as_math().cloned().map(equals).unwrap_or(label),
            &column(particular.clone()),
        )];
        for k in 0..directions.first().map_or(0, Vec::len) {
            let parameter = Math::Row(vec![
                Math::Row(Vec::new()),
                Math::Operator('+'),
                Math::Letter('t').sub(Math::number(self.index(k))),
            ]);
            grids.push(
                self.matrix(
                    parameter.into(),
                    &column(directions.iter().map(|row| row[k]).collect()),
                ),
            );
        }
        vec![
            Block::Matrices(grids),
            Block::Paragraph(
                Tone::Plain,
                self.say(&phrase!("page.any-parameters", count = Count(directions[0].len()))),
            ),
        ]
    }

    pub(super) fn operations(&self) -> Block {
        let Operations { additions, multiplications, divisions, roots } =
            Operations::of(self.trace);
        let phrase = phrase!(
            "page.operations",
            additions = Count(additions),
            multiplications = Count(multiplications),
            divisions = Count(divisions),
            roots = Count(roots)
        );
        Block::Paragraph(Tone::Aside, self.say(&phrase))
    }
}
