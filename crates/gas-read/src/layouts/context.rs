//! What the tables of one input share.

use super::remarks::Remarks;
use crate::notices::Notices;
use crate::options::Options;
use crate::plan::{Basis, Plan};
use crate::words::lexicon::Lexicon;

#[derive(Default)]
pub(crate) struct Context {
    pub(crate) lexicon: Lexicon,
    pub(crate) notices: Notices,
    /// The user's word.
    pub(crate) basis: Option<Basis>,
    pub(crate) profile: Option<Plan>,
    /// Its tables are noted only if it is wanted.
    pub(crate) plan: Plan,
    pub(crate) keeps_plan: bool,
    /// What the last table's titles said, and their words.
    pub(super) earlier_titles: Option<(Remarks, Vec<String>)>,
    /// Whether the next table is the last one again, after a note in its midst.
    pub(super) is_interrupted: bool,
    /// Whether a table was planned before the notes at the end of the input had been seen.
    pub(super) has_missed_end: bool,
}

impl Context {
    pub(crate) fn new(options: &Options) -> Self {
        let pinned = options.profile.iter().flat_map(Plan::mappings);
        Self {
            lexicon: Lexicon::new(options.mappings.iter().cloned().chain(pinned).collect()),
            basis: options.basis,
            profile: options.profile.clone(),
            keeps_plan: options.keeps_plan,
            ..Self::default()
        }
    }
}
