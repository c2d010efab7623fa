//! How a friendly problem is made for a method.
//!
//! Students hold the variants that these give. After a release a recipe changes only under a new
//! version of the recipes.

#[derive(Clone, Copy, Debug)]
pub struct Recipe {
    pub build: Build,
    /// The order, unless a teacher asks for another.
    pub size: usize,
    /// How much a letter of the sizes, such as the m of an m×n matrix, differs from the order.
    pub offsets: &'static [(char, isize)],
    /// `KEY=VALUE`, unless a teacher sets that key. `KEY=` leaves out what would be there by default.
    /// `KEY=?` draws an optional input, `KEY=?1|2|3` one of those values, and `KEY=?near-inverse`
    /// and its like one that suits the matrix.
    pub settings: &'static [&'static str],
    /// Short square roots, such as 3√2/2, belong to the method and are no flaw.
    pub has_roots: bool,
    /// The ceiling on its numbers is so many times the usual, where the method takes their powers.
    pub room: i64,
}

/// A feature of a problem that spares the student the very thing that the method teaches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Shortcut {
    /// The columns of A are at right angles already, so AᵀA is diagonal.
    OrthogonalColumns,
    /// The reduction ends in several blocks.
    Blocks,
    /// The iterates of the start vector do not span the space.
    ShortSequence,
    /// A is not strictly diagonally dominant, so the method's own condition fails.
    NoDominance,
    ZeroDeterminant,
    /// The first column has a zero, so a rotation is not needed or is only a swap.
    ReadyZero,
}

/// What the first matrix is built backwards from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Build {
    /// The build that suits the matrix's class.
    OfClass,
    /// Small entries, of its class.
    Entries,
    /// Triangular factors L U with small pivots.
    Factors,
    /// Triangular factors whose pivots are ±1, so that the inverse is whole.
    Unimodular,
    /// A reduced echelon form whose rank falls short of full by so much.
    Echelon(usize),
    /// L Lᵀ with a whole L.
    Squares,
    /// L D Lᵀ with ones on the diagonal of L, and a positive D.
    Pivots,
    /// Q R with a rational orthogonal Q.
    Orthogonal,
    /// Orthogonal columns, which need not have whole lengths, times a triangle.
    Columns,
    /// U Σ Vᵀ with rational orthogonal factors.
    SingularValues,
    /// U Σ Vᵀ with short whole columns in U and V, whose lengths may be square roots.
    SingularVectors,
    /// S Λ S⁻¹ with small whole eigenvalues.
    Spectrum,
    /// The same, with each eigenvalue at least twice the next.
    SeparatedSpectrum,
    /// The same, but for two dominant eigenvalues of the kind that the option `case` names.
    SpectrumOfCase,
    /// S J S⁻¹, where J has a Jordan block of order 2 or more.
    JordanBlocks,
    /// Symmetric, with whole eigenvalues and eigenvectors.
    SymmetricSpectrum,
    /// The same, but at order 2 any small entries, among which a search finds enough good ones.
    SymmetricPastOrderTwo,
    /// Symmetric, with eigenvalues that are squares.
    SquareSpectrum,
    /// The square of a positive definite matrix with whole entries and eigenvalues.
    Square,
    /// With the second matrix, L Lᵀ and L M Lᵀ, where the eigenvalues of M are squares. The first
    /// matrix is L Lᵀ if it must be positive definite.
    Pencil,
    /// Symmetric, with positive diagonal entries that lie far apart and outweigh the rest.
    Graded,
    /// The same, drawn from more values.
    WidelyGraded,
    /// Symmetric, with one eigenvalue far above the rest.
    Outlier,
    /// Symmetric, with a diagonal that climbs evenly between these whole bounds, and ones beside it.
    Spread(i64, i64),
    /// Symmetric, with its spectrum between these whole bounds.
    Between(i64, i64),
    /// Tridiagonal and strictly diagonally dominant, with whole pivots.
    DominantBand,
    /// A symmetric tridiagonal matrix, turned by a rational rotation that keeps the first axis.
    TurnedBand,
    /// Symmetric, in tenths, with every row's moduli adding up to less than one.
    Contraction,
}

impl Recipe {
    pub(crate) const USUAL: Self = Self::of(Build::OfClass);

    pub(crate) const fn of(build: Build) -> Self {
        Self { build, size: 3, offsets: &[], settings: &[], has_roots: false, room: 1 }
    }

    pub(crate) const fn sized(self, size: usize) -> Self {
        Self { size, ..self }
    }

    pub(crate) const fn with(self, settings: &'static [&'static str]) -> Self {
        Self { settings, ..self }
    }

    pub(crate) const fn with_roots(self) -> Self {
        Self { has_roots: true, ..self }
    }

    pub(crate) const fn with_room(self, room: i64) -> Self {
        Self { room, ..self }
    }

    pub(crate) const fn offsets(self, offsets: &'static [(char, isize)]) -> Self {
        Self { offsets, ..self }
    }
}
