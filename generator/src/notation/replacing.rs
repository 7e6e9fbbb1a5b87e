//! Which definition of a name counts: a file replaces those of the files that it imports, directly or not.

use rustc_hash::FxHashMap;

use crate::Source;
use crate::base::ordering::OrderBy;
use crate::base::sorted::SortedSet;
use crate::base::source::{Outcome, Span};

pub(super) struct Replacing<'a> {
    source: &'a Source,
    /// For each file, those that it imports.
    below: Vec<SortedSet<usize>>,
}

/// What has become of the definitions of some names.
pub(super) struct Settled<'n> {
    source: &'n Source,
    /// The file whose definition counts.
    owners: FxHashMap<&'n str, usize>,
    /// The names that two files define, neither of which imports the other: the place that counts, and the other.
    pub rivals: Vec<(&'n str, [Span; 2])>,
}

impl<'a> Replacing<'a> {
    pub(super) fn of(source: &'a Source) -> Self {
        let mut direct = vec![Vec::new(); source.files().count()];
        for link in source.links() {
            if let Outcome::File(imported) = link.outcome {
                direct[source.file_at(link.span.start)].push(imported);
            }
        }
        let below = direct.iter().map(|imported| {
            let (mut reached, mut pending) = (SortedSet::new(), imported.clone());
            while let Some(file) = pending.pop() {
                pending.extend(direct[file].iter().filter(|_| !reached.contains(&file)));
                reached.insert(file);
            }
            reached
        });
        Self { source, below: below.collect() }
    }

    pub(super) fn settle<'n>(&self, definitions: impl IntoIterator<Item = (&'n str, Span)>) -> Settled<'n>
    where
        'a: 'n,
    {
        let mut places: FxHashMap<&str, Vec<(usize, Span)>> = FxHashMap::default();
        for (name, span) in definitions {
            let (file, known) = (self.source.file_at(span.start), places.entry(name).or_default());
            known.extend(known.iter().all(|&(other, _)| other != file).then_some((file, span)));
        }
        let mut settled = Settled { source: self.source, owners: FxHashMap::default(), rivals: Vec::new() };
        for (name, all) in places {
            let mut lasting = all
                .iter()
                .filter(|(file, _)| all.iter().all(|&(other, _)| !self.below[other].contains(file)));
            let Some(&(owner, span)) = lasting.next() else { continue };
            settled.owners.insert(name, owner);
            settled.rivals.extend(lasting.map(|&(_, rival)| (name, [span, rival])));
        }
        settled.rivals.order_by(|&(_, places)| places);
        settled
    }
}

impl Settled<'_> {
    /// Whether the definition of `name` at `span` counts.
    pub(super) fn counts(&self, name: &str, span: Span) -> bool {
        self.owners.get(name).is_none_or(|&owner| owner == self.source.file_at(span.start))
    }
}
