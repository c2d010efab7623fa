//! Which entry the next rotation of Jacobi's method removes.

use crate::moves::pivot::Rule;
use crate::prelude::*;

choice!(pub Pivot "pivot": Largest "largest", Rows "rows", Columns "columns");

type Pair = (usize, usize);

pub struct Pairs {
    pivot: Pivot,
    /// Every pair i < j, in the order of a sweep.
    pub all: Vec<Pair>,
    /// Exactly these, if the problem lists them.
    pub listed: Option<Vec<Pair>>,
    /// The next place in the sweep.
    next: usize,
    /// Those not yet passed, the last first.
    barriers: Vec<Cell>,
}

impl Pairs {
    pub fn read(sheet: &Sheet, given: &Given) -> Outcome<Self> {
        let (n, pivot) = (given.array("A").rows(), given.choice::<Pivot>());
        let mut all: Vec<Pair> = (0..n).flat_map(|i| (i + 1..n).map(move |j| (i, j))).collect();
        if pivot == Pivot::Columns {
            all.sort_by_key(|&(i, j)| (j, i));
        }
        let index =
            |cell: Cell| usize::try_from(sheet.number(cell).as_integer()?).ok()?.checked_sub(1);
        let read = |pairs: &Matrix, row: usize| {
            let pair = index(pairs[(row, 0)])
                .zip(index(pairs[(row, 1)]))
                .filter(|pair| all.contains(pair));
            pair.ok_or_else(|| {
                Halt::Refusal(phrase!("jacobi-eigen.bad-pair", row = Count(row + 1), n = Count(n)))
            })
        };
        let listed = given
            .optional("pairs")
            .map(|pairs| (0..pairs.rows()).map(|row| read(pairs, row)).collect())
            .transpose()?;
        let barriers = given
            .optional("barriers")
            .map(|barriers| barriers.cells().iter().rev().copied().collect())
            .unwrap_or_default();
        Ok(Self { pivot, all, listed, next: 0, barriers })
    }

    /// The pair of rotation `k`.
    pub fn choose(&mut self, sheet: &mut Sheet, a: &Matrix, k: usize) -> Pair {
        let entries: Vec<Cell> = self.all.iter().map(|&pair| a[pair]).collect();
        let (i, j) = match &self.listed {
            Some(listed) => listed[k - 1],
            None if self.pivot == Pivot::Largest => {
                self.all
                    [Rule::Largest.choose(sheet, DecisionKind::Pivot.name().iterate(k), &entries)]
            }
            None => {
                let due = self.due(sheet, &entries);
                let chosen =
                    sheet.decide(DecisionKind::Pivot.name().iterate(k), entries.len(), vec![due]);
                self.next = (chosen + 1) % entries.len();
                self.all[chosen]
            }
        };
        let reason = phrase!(
            "jacobi-eigen.pivot",
            pivot = a[(i, j)],
            largest = self.listed.is_none() && self.pivot == Pivot::Largest
        );
        sheet.event(Event::PivotChosen {
            cell: a[(i, j)],
            row: Index(i),
            column: Index(j),
            reason,
        });
        (i, j)
    }

    /// The next entry of the sweep that is above the barrier.
    fn due(&mut self, sheet: &mut Sheet, entries: &[Cell]) -> usize {
        let exceeds = |sheet: &Sheet, entry: Cell, barrier: Cell| {
            sheet.number(entry).compare_modulus(sheet.number(barrier)).is_gt()
        };
        for at in (self.next..entries.len()).chain(0..entries.len()) {
            while let Some(passed) = self.barriers.pop_if(|&mut barrier| {
                at == 0 && !entries.iter().any(|&entry| exceeds(sheet, entry, barrier))
            }) {
                sheet.note(phrase!("jacobi-eigen.barrier", passed));
            }
            if exceeds(sheet, entries[at], self.barriers.last().copied().unwrap_or(Cell::ZERO)) {
                return at;
            }
            sheet.note(phrase!("jacobi-eigen.skipped", entry = entries[at]));
        }
        self.next
    }
}
