//! The literals of one node. They leave in the reverse of the order in which they came.

use crate::reasons::Reason;
use crate::rules::{Lit, Traits};

const FEWEST_SLOTS: usize = 32;
/// A larger table is not kept for the next node.
const MOST_KEPT_SLOTS: usize = 4096;
const VACANT: (Lit, Reason) = (Lit::TOP, Reason::NONE);

/// A literal and its complement share a slot, so one probe finds a repeat, a clash or room.
/// That and the order of leaving are why this is no general hash table.
#[derive(Clone)]
pub(crate) struct Label {
    /// Linear probing, at most half full.
    slots: Vec<(Lit, Reason)>,
    lits: Vec<Lit>,
    senders: Vec<Lit>,
    watchers: Vec<Lit>,
    fingerprint: u128,
}

pub(crate) enum Probe {
    Present,
    Contrary(Reason),
    Vacant(Slot),
}

/// Valid until the label changes.
pub(crate) struct Slot(usize);

impl Default for Label {
    fn default() -> Self {
        let (lits, senders, watchers) = Default::default();
        Self { slots: vec![VACANT; FEWEST_SLOTS], lits, senders, watchers, fingerprint: 0 }
    }
}

impl Label {
    /// In order, without `⊤`.
    #[inline]
    pub(crate) fn lits(&self) -> &[Lit] {
        &self.lits
    }

    pub(crate) fn len(&self) -> usize {
        self.lits.len()
    }

    /// Those that are [`Traits::SENDS`].
    #[inline]
    pub(crate) fn senders(&self) -> &[Lit] {
        &self.senders
    }

    /// Those that are [`Traits::WATCHES`].
    #[inline]
    pub(crate) fn watchers(&self) -> &[Lit] {
        &self.watchers
    }

    /// The sum of the [`fingerprint`]s of its literals.
    pub(crate) fn fingerprint(&self) -> u128 {
        self.fingerprint
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = (Lit, Reason)> + '_ {
        self.lits.iter().map(|&lit| self.slots[self.slot(lit)])
    }

    #[inline]
    pub(crate) fn reason(&self, lit: Lit) -> Option<Reason> {
        match self.probe(!lit) {
            Probe::Contrary(reason) => Some(reason),
            _ => None,
        }
    }

    #[inline]
    pub(crate) fn probe(&self, lit: Lit) -> Probe {
        let slot = self.slot(lit);
        match self.slots[slot] {
            _ if lit == Lit::TOP => Probe::Present,
            _ if lit == Lit::BOTTOM => Probe::Contrary(Reason::NONE),
            (held, _) if held == lit => Probe::Present,
            (Lit::TOP, _) => Probe::Vacant(Slot(slot)),
            (_, reason) => Probe::Contrary(reason),
        }
    }

    #[inline]
    fn slot(&self, lit: Lit) -> usize {
        let (atom, mask) = (lit.index() / 2, self.slots.len() - 1);
        let mut slot = ((atom as u64).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        loop {
            let held = self.slots[slot].0;
            if held == Lit::TOP || held.index() / 2 == atom {
                return slot;
            }
            slot = (slot + 1) & mask;
        }
    }

    #[inline]
    pub(crate) fn push(&mut self, Slot(slot): Slot, lit: Lit, reason: Reason, traits: Traits) {
        self.slots[slot] = (lit, reason);
        self.lits.push(lit);
        if traits.has(Traits::SENDS) {
            self.senders.push(lit);
        }
        if traits.has(Traits::WATCHES) {
            self.watchers.push(lit);
        }
        self.fingerprint = self.fingerprint.wrapping_add(fingerprint(lit.index() as u64));
        if 2 * self.lits.len() > self.slots.len() {
            self.make_room(2 * self.lits.len() - 2);
        }
    }

    /// For `total` literals.
    #[cold]
    pub(crate) fn make_room(&mut self, total: usize) {
        if 2 * total > self.slots.len() {
            let entries: Vec<_> = self.iter().collect();
            self.slots.clear();
            self.slots.resize((2 * total).next_power_of_two(), VACANT);
            for entry in entries {
                let slot = self.slot(entry.0);
                self.slots[slot] = entry;
            }
        }
    }

    /// No other literal has been probed past the latest, so its slot can just be emptied.
    pub(crate) fn pop(&mut self) {
        let Some(lit) = self.lits.pop() else { return };
        let slot = self.slot(lit);
        self.slots[slot] = VACANT;
        self.senders.pop_if(|it| *it == lit);
        self.watchers.pop_if(|it| *it == lit);
        self.fingerprint = self.fingerprint.wrapping_sub(fingerprint(lit.index() as u64));
    }

    /// Keeps the size of the table, since the next node is mostly like this one.
    pub(crate) fn clear(&mut self) {
        if self.slots.len() > MOST_KEPT_SLOTS {
            *self = Self::default();
        }
        self.slots.truncate((4 * self.lits.len()).next_power_of_two().max(FEWEST_SLOTS));
        self.slots.fill(VACANT);
        self.lits.clear();
        self.senders.clear();
        self.watchers.clear();
        self.fingerprint = 0;
    }
}

/// 128 scrambled bits, so that two different sets all but never have the same sum.
pub(crate) fn fingerprint(value: u64) -> u128 {
    let scramble = |seed: u64| {
        let bits = seed.wrapping_add(1).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let bits = (bits ^ bits >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let bits = (bits ^ bits >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        u128::from(bits ^ bits >> 31)
    };
    scramble(2 * value) << 64 | scramble(2 * value + 1)
}
