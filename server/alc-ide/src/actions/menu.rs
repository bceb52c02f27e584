//! The paper's dialogue as a series of menus: a missing relation, an action, a relation, a variant.

use alc_logic::Relation;
use alc_reasoner::Cancel;

use crate::analysis::Logic;
use crate::words::{count, sentence};
use crate::{
    Analysis, Choices, CodeAction, Effect, Intent, IsA, Menu, Outcome, Records, Refusal, Status,
};

/// How many variants are checked for one menu.
const PAGE: usize = 30;

impl Analysis {
    pub fn menu(&self, menu: &Menu, cancel: &Cancel) -> Result<Choices, Refusal> {
        let logic = self.logic()?;
        let choices = match menu {
            Menu::Start => self.start(logic, cancel)?,
            Menu::Actions { missing } => self.all_actions(logic, missing, cancel)?,
            Menu::Action { missing, relations } => {
                self.one_action(logic, missing, relations, cancel)?
            }
            Menu::Variants { relation } => self.variants(logic, relation, cancel)?,
            Menu::Targets { relation, source, skip } => {
                self.targets(logic, relation, source, *skip, cancel)?
            }
            Menu::Joint => self.joint_actions(logic, cancel)?,
        };
        if choices.choices.is_empty() && *menu != Menu::Start {
            let why: String = choices.details.iter().map(|detail| format!(" ({detail})")).collect();
            let message = format!("{}: nothing to choose from{why}", choices.prompt);
            return Err(Refusal::new(Outcome::Findings, message));
        }
        Ok(choices)
    }

    /// Whether a step is still worth going back to, after an edit.
    pub fn is_open(&self, menu: &Menu, cancel: &Cancel) -> bool {
        let (Ok(logic), budget) = (self.logic(), self.budget(cancel)) else { return false };
        let lacks = |relation: &IsA| {
            self.question(relation)
                .is_ok_and(|relation| logic.entails(&[], relation, &budget) == Ok(false))
        };
        let is_acceptable = |relations: &[IsA]| {
            self.relations(relations).is_ok_and(|all| logic.objection(&all, &budget) == Ok(None))
        };
        match menu {
            Menu::Start => true,
            Menu::Actions { missing } => lacks(missing),
            Menu::Action { missing, relations } => lacks(missing) && is_acceptable(relations),
            Menu::Variants { .. } | Menu::Targets { .. } | Menu::Joint => false,
        }
    }

    fn start(&self, logic: &Logic, cancel: &Cancel) -> Result<Choices, Refusal> {
        self.solve(None, cancel, &|_| ())?;
        let (mut details, mut choices) = (Vec::new(), Vec::new());
        let lenses = self.lenses();
        for mark in self.marks() {
            let Ok(index) = lenses.binary_search_by_key(&mark.span.start, |lens| lens.span.start)
            else {
                continue;
            };
            let title = format!(
                "{} {}: {}",
                mark.tag.spelling(),
                self.show(&IsA::of(mark)),
                lenses[index].title
            );
            match lenses[index].effect.clone() {
                Some(effect @ Effect::Menu(_)) => {
                    choices.push(CodeAction::quick_fix(title, effect))
                }
                Some(_) => {}
                None => details.push(title),
            }
        }
        if self.open_relations(logic, cancel)?.len() > 1 {
            choices.push(step("Repair all at once…".to_owned(), Menu::Joint));
        }
        let records = self.document().records();
        for record in &records {
            let which = Records { records: vec![record.id.clone()], relations: Vec::new() };
            choices.push(CodeAction::refactor(
                format!("Revoke {}", self.record_title(record)),
                Effect::Intent(Intent::Revoke { which }),
            ));
        }
        if !records.is_empty() {
            let accept = Effect::Intent(Intent::Accept { which: Records::default() });
            choices.push(CodeAction::refactor(
                format!("Accept {}", count(records.len(), "repair")),
                accept,
            ));
        }
        let counts = self.counts();
        Ok(Choices {
            prompt: format!(
                "Missing relations: {} open, {} repaired",
                counts.open, counts.repaired
            ),
            details,
            choices,
        })
    }

    fn all_actions(&self, logic: &Logic, asked: &IsA, cancel: &Cancel) -> Result<Choices, Refusal> {
        let missing = self.question(asked)?;
        let answer = self.answer(logic, missing, cancel)?;
        let (actions, state) = match answer.status {
            Status::Missing => {
                (answer.ranked().take(self.limit()).map(<[_]>::to_vec).collect(), answer.tally())
            }
            Status::Entailed => (
                self.review(logic, missing, cancel)?.unwrap_or_default(),
                "repaired; left to review".to_owned(),
            ),
            _ => {
                return Err(Refusal::new(
                    Outcome::Findings,
                    format!("{}: {}", self.show(asked), self.summary(missing, &answer, &[])),
                ));
            }
        };
        let entry = |action: &Vec<Relation>| {
            let validated =
                self.validated(action).map_or(String::new(), |remark| format!(" ({remark})"));
            let relations = action.iter().map(|&relation| self.named(relation)).collect();
            step(
                format!("{}{validated}…", self.action_title(action)),
                Menu::Action { missing: asked.clone(), relations },
            )
        };
        let mut choices: Vec<_> = actions.iter().map(entry).collect();
        let mut details = Vec::new();
        if answer.status == Status::Missing {
            choices.extend(self.fix_actions(logic, missing, usize::MAX, cancel)?);
            if answer.is_cut_short || !self.has_all_fixes(logic, missing, cancel)? {
                details.push(self.out_of_time("before all actions and other fixes were found"));
            }
        }
        Ok(Choices { prompt: format!("{}: {state}", self.show(asked)), details, choices })
    }

    fn one_action(
        &self,
        logic: &Logic,
        asked: &IsA,
        action: &[IsA],
        cancel: &Cancel,
    ) -> Result<Choices, Refusal> {
        let (missing, budget) = (self.question(asked)?, self.budget(cancel));
        let mut open = Vec::new();
        for relation in self.relations(action)? {
            open.extend((!logic.entails(&[], relation, &budget)?).then_some(relation));
        }
        let preview = self.checked_preview(logic, &open, Some(missing), cancel)?;
        if let Some(objection) = preview.objection {
            return Err(Refusal::new(Outcome::Findings, sentence(&objection)));
        }
        let mut choices =
            if open.is_empty() { Vec::new() } else { self.additions(&open, 2, cancel)? };
        for &relation in &open {
            if open.len() > 1 {
                choices
                    .push(self.adding(format!("Add only {}", self.shown(relation)), &[relation]));
            }
            if logic.source(relation).len() * logic.target(relation).len() > 1 {
                let variants = Menu::Variants { relation: self.named(relation) };
                choices
                    .push(step(format!("Choose a variant of {}…", self.shown(relation)), variants));
            }
            choices.extend(self.markings(relation, None));
        }
        let answer = self.answer(logic, missing, cancel)?;
        let why = answer
            .suggestions
            .iter()
            .filter(|suggestion| suggestion.relations == open)
            .map(|suggestion| suggestion.why.clone());
        Ok(Choices {
            prompt: self.action_title(&open),
            details: why.chain(self.consequences(&preview)).collect(),
            choices,
        })
    }

    /// All of Source × Target where that fits a page, and else Source.
    fn variants(&self, logic: &Logic, asked: &IsA, cancel: &Cancel) -> Result<Choices, Refusal> {
        let relation = self.relation(asked)?;
        let (source, target) = (logic.source(relation), logic.target(relation));
        let choices = if source.len() * target.len() <= PAGE {
            let pairs =
                source.iter().flat_map(|&sub| target.iter().map(move |&sup| Relation { sub, sup }));
            self.acceptable(logic, pairs, cancel)?
        } else if let [_] = source[..] {
            return self.targets(logic, asked, &asked.sub, 0, cancel);
        } else {
            let targets = |sub| Menu::Targets {
                relation: asked.clone(),
                source: self.document().name(sub).to_owned(),
                skip: 0,
            };
            source
                .iter()
                .map(|&sub| step(format!("{} ⊑ …", self.spelled(sub)), targets(sub)))
                .collect()
        };
        Ok(Choices { prompt: format!("Variants of {asked}"), details: Vec::new(), choices })
    }

    fn targets(
        &self,
        logic: &Logic,
        asked: &IsA,
        source: &str,
        skip: usize,
        cancel: &Cancel,
    ) -> Result<Choices, Refusal> {
        let sub = self.relation(&IsA::new(source, &asked.sup))?.sub;
        let target = logic.target(self.relation(asked)?);
        let mut choices = self.acceptable(
            logic,
            target.iter().skip(skip).take(PAGE).map(|&sup| Relation { sub, sup }),
            cancel,
        )?;
        if let Some(left) =
            target.len().checked_sub(skip.saturating_add(PAGE)).filter(|&left| left > 0)
        {
            let next = Menu::Targets {
                relation: asked.clone(),
                source: source.to_owned(),
                skip: skip + PAGE,
            };
            choices.push(step(format!("{left} more…"), next));
        }
        Ok(Choices {
            prompt: format!("Variants of {asked} for {}", self.spell(source)),
            details: Vec::new(),
            choices,
        })
    }

    fn acceptable(
        &self,
        logic: &Logic,
        variants: impl Iterator<Item = Relation>,
        cancel: &Cancel,
    ) -> Result<Vec<CodeAction>, Refusal> {
        let (budget, mut choices) = (self.budget(cancel), Vec::new());
        for variant in variants {
            if logic.objection(&[variant], &budget)?.is_none() {
                choices.push(self.adding(format!("Add {}", self.shown(variant)), &[variant]));
            }
        }
        Ok(choices)
    }

    fn joint_actions(&self, logic: &Logic, cancel: &Cancel) -> Result<Choices, Refusal> {
        let joint = self.joint(logic, cancel)?;
        let choices = joint
            .actions
            .iter()
            .map(|action| &action.relations)
            .map(|action| self.adding(format!("Add {}", self.action_title(action)), action))
            .collect();
        Ok(Choices {
            prompt: "Repair all missing relations at once".to_owned(),
            details: Vec::from_iter(self.joint_note(&joint)),
            choices,
        })
    }

    fn adding(&self, title: String, relations: &[Relation]) -> CodeAction {
        let relations = relations.iter().map(|&relation| self.named(relation)).collect();
        CodeAction::quick_fix(title, Effect::Intent(Intent::Repair { relations }))
    }

    pub(crate) fn relations(&self, relations: &[IsA]) -> Result<Vec<Relation>, Refusal> {
        relations.iter().map(|relation| self.relation(relation)).collect()
    }
}

fn step(title: String, menu: Menu) -> CodeAction {
    CodeAction::quick_fix(title, Effect::Menu(menu))
}
