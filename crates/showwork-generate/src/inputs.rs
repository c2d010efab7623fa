//! One candidate: a value for each input that the teacher and the recipe have left open.

use showwork_input::Settings;
use showwork_methods::{Argument, Build, Class, Kind, Parameter, Problem, Size};

use super::VariantRequest;
use super::builder::Builder;
use super::demand::Demand;
use super::integers::{Integers, in_tenths, matrix, product, text};
use super::random::Random;

/// It begins the value of a setting that is to be drawn.
const DRAWN: char = '?';

/// `fixed` may have empty values, which keep an input out.
pub fn draw(request: &VariantRequest, fixed: &Settings, random: &mut Random) -> Settings {
    // Four small entries would make too few variants for a class.
    let bound =
        request.difficulty.bound() + if request.size == 2 { random.between(0, 3) } else { 0 };
    let case = fixed.iter().find(|(key, _)| key == "case").map_or("", |(_, word)| word.as_str());
    let keeps_bounds = request.recipes > 1;
    let builder = Builder { case, keeps_bounds, ..Builder::new(random, bound, &request.demands) };
    let mut drawer = InputDrawer { request, builder, first: None };
    let mut settings = fixed.clone();
    // It holds only what decides whether an input applies: which are there, and the options' words.
    let mut outline = Problem::new(request.method);
    for (key, value) in fixed.iter().filter(|(_, value)| !value.is_empty()) {
        if let Some(parameter) = request.method.parameter(key) {
            outline.arguments.insert(parameter.key, Argument::Word(value.to_lowercase()));
        }
    }
    for parameter in request.method.parameters {
        let given = fixed.iter().find(|(key, _)| key == parameter.key);
        let is_wanted = given.map_or(
            parameter.required || (parameter.key == "b" && parameter.class.is_some()),
            |(_, value)| value.starts_with(DRAWN),
        );
        if is_wanted && outline.applies(parameter) {
            outline.arguments.insert(parameter.key, Argument::Flag(true));
            settings.extend(
                drawer
                    .value(parameter, given.map_or("", |(_, value)| &value[1..]))
                    .map(|value: String| (parameter.key.to_owned(), value)),
            );
        }
    }
    settings
        .retain(|(key, value)| !value.is_empty() && (!value.starts_with(DRAWN) || key == "title"));
    settings
}

struct InputDrawer<'a> {
    request: &'a VariantRequest,
    builder: Builder<'a>,
    /// The first matrix, which the recipe builds.
    first: Option<Integers>,
}

impl InputDrawer<'_> {
    fn size(&self, size: Size) -> usize {
        let order = self.request.size;
        match size {
            Size::Any => order,
            Size::Fixed(size) => size,
            Size::Letter(letter, offset) => {
                let own = self.request.recipe.offsets.iter().find(|(known, _)| *known == letter);
                let size = order.saturating_add_signed(own.map_or(0, |(_, offset)| *offset));
                size.max(1).saturating_add_signed(offset).max(1)
            }
        }
    }

    /// `derived` is empty, or the name that follows the `?`.
    fn value(&mut self, parameter: &Parameter, derived: &str) -> Option<String> {
        let length =
            self.size(if let Kind::Vector(size) = parameter.kind { size } else { Size::Any });
        if let Some(value) = self.builder.derived(derived, self.first.as_ref(), length) {
            return Some(value);
        }
        let (class, bound) = (parameter.class.unwrap_or(Class::Any), self.builder.bound);
        Some(match parameter.kind {
            Kind::Matrix(rows, columns) => self.matrix(class, self.size(rows), self.size(columns)),
            Kind::Vector(length) | Kind::Sides(length) => {
                let length = self.size(length);
                let side = self.right_side(length).filter(|_| parameter.key == "b");
                text(&side.unwrap_or_else(|| self.builder.entries(class, length, 1)))
            }
            Kind::Scalar => self.builder.random.non_zero(bound).to_string(),
            Kind::Positive => self.builder.random.between(1, bound).to_string(),
            Kind::Count(least) => least.max(self.request.size).to_string(),
            Kind::Partition(order) => {
                let order = self.size(order);
                format!("{} {}", order.div_ceil(2), order / 2)
            }
            Kind::Indices(bound) => (1 + self.builder.random.below(self.size(bound))).to_string(),
            _ => return None,
        })
    }

    fn matrix(&mut self, class: Class, rows: usize, columns: usize) -> String {
        if let Some(partner) = self.builder.partner.take() {
            return text(&partner);
        }
        if self.first.is_some() {
            return text(&self.builder.build(Build::OfClass, class, rows, columns));
        }
        let is_of_spectrum =
            self.request.demands.iter().any(|demand: &Demand| demand.is_of_spectrum());
        let build = match (self.request.recipe.build, class) {
            (_, Class::Symmetric | Class::PositiveDefinite) if is_of_spectrum => {
                Build::SymmetricSpectrum
            }
            _ if is_of_spectrum => Build::Spectrum,
            // Small factors make a matrix that is too near a singular one to iterate on.
            (Build::OfClass, Class::Symmetric | Class::PositiveDefinite)
                if self.request.iterates() =>
            {
                if self.request.method.parameter("b").is_some() {
                    Build::Between(1, 11)
                } else {
                    Build::Graded
                }
            }
            // At order 2 a search among small entries finds still shorter numbers.
            (Build::Pencil, Class::PositiveDefinite) if rows == 2 => Build::Squares,
            (Build::Pencil, _) if rows == 2 => Build::Entries,
            (build, _) => build,
        };
        let a = self.first.insert(self.builder.build(build, class, rows, columns));
        if build == Build::Contraction { in_tenths(a) } else { text(a) }
    }

    /// A x for a small whole x. Where A is tall and of full rank, the system is meant not to hold.
    fn right_side(&mut self, length: usize) -> Option<Integers> {
        let a = self.first.as_ref().filter(|a: &&Integers| a.len() == length)?;
        let random = &mut *self.builder.random;
        let mut b = product(a, &matrix(a[0].len(), 1, |_, _| random.non_zero(self.builder.bound)));
        let is_fitted =
            length > a[0].len() && !matches!(self.request.recipe.build, Build::Echelon(_));
        if is_fitted || self.request.demands.contains(&Demand::NoSolution) {
            b.iter_mut().for_each(|entry: &mut Vec<i64>| entry[0] += random.integer(2));
        }
        Some(b)
    }
}
