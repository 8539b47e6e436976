//! A whole text: its type, its names, and the morphisms or equations that it is about.

use std::collections::HashMap;

use anyhow::{Context, bail};

use super::error::{Result, Span, line_ends, printable};
use super::evaluate::Scope;
use super::limits::{Budget, SYSTEM_STEPS, measure};
use super::syntax::Statement;
use super::token::whole;
use super::value::Value;
use super::{Relations, Setting, grammar, scalar};
use crate::coxeter::System;
use crate::diagram::{Leaves, Morphism};

/// A morphism, with its system and the leaves that it is to be expanded in.
pub struct Parsed {
    pub leaves: Leaves,
    pub morphism: Morphism,
}

/// A line `f = g` of a text.
pub struct Equation {
    pub line: usize,
    /// As it was typed, on one line.
    pub text: String,
    /// f − g.
    pub difference: Parsed,
}

/// A statement that defines nothing: a morphism f, or an equation with the value f − g.
struct Subject {
    span: Span,
    leaves: Leaves,
    value: Value,
    is_equation: bool,
}

impl Subject {
    fn parsed(self, budget: &mut Budget) -> Result<Parsed> {
        let morphism = self.value.morphism(self.span, budget)?;
        measure(&morphism, self.span)?;
        Ok(Parsed { leaves: self.leaves, morphism })
    }
}

/// The one morphism of a text. An equation stands for the difference of its sides.
pub fn morphism(text: &str, setting: &Setting, relations: Relations) -> anyhow::Result<Parsed> {
    let subject = only_subject(text, setting, relations)?;
    subject.parsed(&mut Budget::default()).map_err(|fault| fault.located(text))
}

/// The morphism of one text minus that of another.
pub fn difference(
    [first, second]: [&str; 2],
    setting: &Setting,
    relations: Relations,
) -> anyhow::Result<Parsed> {
    let f = only_subject(first, setting, relations).context("the first morphism")?;
    let (system, leaves) = (Some(f.leaves.system().clone()), Some(f.leaves.convention()));
    let g = only_subject(second, &Setting { system, leaves, ..*setting }, relations);
    let (g, budget) = (g.context("the second morphism")?, &mut Budget::default());
    if f.is_equation || g.is_equation {
        bail!("expected two morphisms, but found an equation");
    }
    let value = f.value.minus(g.value, [g.span; 2], budget);
    let parsed = value.and_then(|value| Subject { value, ..g }.parsed(budget));
    parsed.map_err(|fault| fault.located(second)).context("the second morphism")
}

/// All the equations of a text, which must have no other subject.
pub fn equations(
    text: &str,
    setting: &Setting,
    relations: Relations,
) -> anyhow::Result<Vec<Equation>> {
    let (mut line, mut counted, mut budget) = (1, 0, Budget::default());
    let equation = |subject: Subject| {
        let span = subject.span;
        if !subject.is_equation {
            return Err(span.fault("expected an equation f = g, but this has only one side"));
        }
        line += line_ends(&text[std::mem::replace(&mut counted, span.start)..span.start]);
        let mut lines = text[span.start..span.end].split(['\n', '\r']);
        let (first, more) = (lines.next().unwrap_or_default(), lines.next().map_or("", |_| " …"));
        let text = printable(first) + more;
        Ok(Equation { line, text, difference: subject.parsed(&mut budget)? })
    };
    let equations =
        subjects(text, setting, relations).and_then(|all| all.into_iter().map(equation).collect());
    let equations: Vec<Equation> = equations.map_err(|fault| fault.located(text))?;
    anyhow::ensure!(!equations.is_empty(), "there is no equation f = g");
    Ok(equations)
}

fn only_subject(text: &str, setting: &Setting, relations: Relations) -> anyhow::Result<Subject> {
    let mut subjects = subjects(text, setting, relations).map_err(|fault| fault.located(text))?;
    if let Some(second) = subjects.get(1) {
        let cause = match second.is_equation {
            true => "expected one morphism; `h3cert equal --file` checks a list of equations",
            false => {
                "this is a second morphism; a line goes on with the last if it starts with an operator"
            }
        };
        return Err(second.span.fault(cause).located(text));
    }
    subjects.pop().context("there is no morphism: it follows the names, on a line of its own")
}

fn subjects(text: &str, setting: &Setting, relations: Relations) -> Result<Vec<Subject>> {
    let statements = whole(text, true, "an operator", grammar::statements)?;
    let system = setting.system.clone().unwrap_or_else(System::h3);
    let mut scope = Scope {
        leaves: Leaves::new(&system, setting.leaves.unwrap_or_default()),
        numbering: setting.numbering,
        names: HashMap::new(),
        relations,
        paths: HashMap::new(),
        budget: Budget::default(),
    };
    let mut subjects = Vec::new();
    for (span, statement) in statements {
        if let Some(value) = scope.run(&statement, span, setting)? {
            let is_equation = matches!(statement, Statement::Equation(..));
            subjects.push(Subject { span, leaves: scope.leaves.clone(), value, is_equation });
            scope.budget.spend(span, 10)?;
        }
    }
    Ok(subjects)
}

impl<'a> Scope<'a> {
    /// The value of a statement, unless it is a definition.
    fn run(
        &mut self,
        statement: &Statement<'a>,
        span: Span,
        setting: &Setting,
    ) -> Result<Option<Value>> {
        match statement {
            Statement::Type(name) => {
                self.set_system(span.blame(System::named(name))?, span, setting)?
            }
            Statement::Cartan(rows) => {
                let system = span.blame(System::new(scalar::matrix(rows)?))?;
                self.set_system(system, span, setting)?;
            }
            &Statement::Numbering(numbering) => {
                if let Some(given) = setting.numbering.filter(|&given| given != numbering) {
                    return Err(
                        span.fault(format!("the numbering is already given as {}'s", given.name()))
                    );
                }
                self.numbering = Some(numbering);
            }
            &Statement::Leaves(convention) => {
                if let Some(given) = setting.leaves.filter(|&given| given != convention) {
                    return Err(span.fault(format!("the leaves are already given as {given}")));
                }
                self.budget.spend(span, SYSTEM_STEPS)?;
                self.leaves = Leaves::new(self.leaves.system(), convention);
            }
            Statement::Let(name, expression) => {
                let value = self.value(expression, None)?;
                let size = match &value {
                    Value::Form(form) => form.size(),
                    Value::Morphism(morphism) => measure(morphism, expression.span)?,
                };
                self.budget.spend(span, 1)?;
                self.names.insert(name, (value, size));
            }
            Statement::Morphism(f) => return self.value(f, None).map(Some),
            Statement::Equation(f, g) => {
                let (left, right) = (self.value(f, None)?, self.value(g, None)?);
                return left.minus(right, [f.span, g.span], &mut self.budget).map(Some);
            }
        }
        Ok(None)
    }

    /// Names do not outlive their system.
    fn set_system(&mut self, system: System, span: Span, setting: &Setting) -> Result<()> {
        if let Some(given) = setting.system.as_ref().filter(|&given| *given != system) {
            let given = given.description();
            return Err(
                span.fault(format!("the system is already given, as {given}, and this is another"))
            );
        }
        self.leaves = Leaves::new(&system, self.leaves.convention());
        self.names = HashMap::new();
        self.budget.spend(span, SYSTEM_STEPS)
    }
}
