//! Finds the samples in a JSON document that holds several.

use super::members::{Member, array, members, object, spaced};
use super::object::{Flattener, MAX_NESTING};
use crate::words::heading::Heading;
use crate::words::unit::Unit;
use crate::words::vocabulary::key;

/// The samples of a document, and what stands beside them.
#[derive(Default)]
pub(super) struct List<'a> {
    pub(super) path: Vec<String>,
    pub(super) beside: Vec<Member<'a>>,
    /// Each with the key that names it, if it has one.
    pub(super) samples: Vec<(Option<String>, &'a str)>,
}

impl Flattener<'_> {
    /// Whether a member beside the samples holds for each of them: a unit, or the names for their lists.
    pub(super) fn is_shared(&self, member: &Member<'_>) -> bool {
        self.lexicon.heading(&member.key) == Heading::Unit || self.names(member.value).is_some()
    }

    fn has_amounts(&self, sample: &str, beside: &[Member<'_>]) -> bool {
        let shared = beside.iter().filter(|member| self.is_shared(member)).cloned();
        let cells =
            object(sample).map(|own| self.flatten(own.into_iter().chain(shared).collect(), 0));
        cells.is_some_and(|cells| self.amounts(&cells).next().is_some())
            || sample.starts_with('[')
                && beside.iter().any(|member| self.names(member.value).is_some())
    }

    /// `None` if the object is one sample. `path` is the way to take, where a profile gives one.
    pub(super) fn list<'a>(
        &self,
        object_members: &[Member<'a>],
        path: &[&str],
    ) -> Option<List<'a>> {
        let mut list = List::default();
        self.descend(object_members.to_vec(), path, &mut list).then_some(list)
    }

    fn descend<'a>(&self, mut own: Vec<Member<'a>>, path: &[&str], list: &mut List<'a>) -> bool {
        let context: Vec<Member<'a>> = list.beside.iter().chain(&own).cloned().collect();
        let is_list = |member: &Member<'_>| {
            let items = array(member.value);
            items.is_some_and(|items| {
                key(&member.key) == "samples"
                    || items.iter().take(10).any(|item| self.has_amounts(item, &context))
            })
        };
        let found = match path.first() {
            Some(step) => own.iter().position(|member| member.key == *step),
            None => own.iter().position(is_list),
        };
        if let Some(index) = found {
            let Member { key, value } = own.remove(index);
            list.path.push(key.into_owned());
            list.beside.append(&mut own);
            return match (array(value), object(value)) {
                (Some(items), _) if path.len() <= 1 => {
                    list.samples = items.into_iter().map(|item| (None, item)).collect();
                    true
                }
                (_, Some(inner)) if path.len() > 1 => self.descend(inner, &path[1..], list),
                (_, Some(inner)) => {
                    if self.has_amounts(value, &[]) || !self.descend(inner, &[], list) {
                        list.samples = vec![(None, value)];
                    }
                    true
                }
                _ => false,
            };
        }
        if !path.is_empty() || list.path.len() >= MAX_NESTING {
            return false;
        }
        let holders = self.holders(&own, 0);
        if holders.len() > 1
            && holders.iter().all(|(index, _)| {
                Unit::parse(&spaced(&own[*index].key)).is_none() || own[*index].key.len() == 1
            })
        {
            list.samples = holders
                .iter()
                .map(|&(index, _)| (Some(own[index].key.to_string()), own[index].value))
                .collect();
            let others = own
                .into_iter()
                .enumerate()
                .filter(|(index, _)| holders.iter().all(|(holder, _)| holder != index));
            list.beside.extend(others.map(|(_, member)| member));
            return true;
        }
        (0..own.len()).any(|index| {
            let mut deeper =
                List { path: list.path.clone(), beside: list.beside.clone(), samples: Vec::new() };
            deeper.path.push(own[index].key.to_string());
            deeper.beside.extend(
                own.iter()
                    .enumerate()
                    .filter(|&(other, _)| other != index)
                    .map(|(_, member)| member.clone()),
            );
            let is_found =
                members(own[index].value).is_ok_and(|inner| self.descend(inner, &[], &mut deeper));
            if is_found {
                *list = deeper;
            }
            is_found
        })
    }
}
