//! Which symbols of a text are coordinates, constants of the field, and variables.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::layout::{Form, Layout, lay_out};
use super::lexer::Tokens;
use super::names::{natural_order, screen};
use super::parser::Step;
use super::source::{Place, Source, excerpt};
use crate::base::{Error, OrderedBy, Result};

/// A text that is parsed, and whose symbols are sorted out. All that is left needs the field.
pub(super) struct Scope {
    pub(super) tokens: Tokens,
    pub(super) layout: Layout,
    pub(super) variables: Vec<String>,
    /// For each symbol, its place among the constants followed by the variables.
    pub(super) slots: Vec<usize>,
    /// The variables that stand for the tangents of their halves.
    pub(super) half_angles: Vec<String>,
}

/// The first place of each symbol.
type Uses = BTreeMap<u32, Place>;

impl Scope {
    /// The variables are those `listed`, or else the symbols that are not `constants`.
    pub(super) fn new(
        source: Source<'_>,
        form: Form,
        constants: &[String],
        listed: Option<&[String]>,
    ) -> Result<Self> {
        let declared = [constants, listed.unwrap_or_default()].concat();
        if let Some(name) = listed.and_then(|_| declared.iter().duplicates().next()) {
            return Err(Error::invalid(format!("the name `{name}` is declared twice")));
        }
        let (tokens, mut layout) = lay_out(source, form, &declared)?;
        let (bare, angles) = uses(&layout);
        let used: Uses = angles.iter().chain(&bare).map(|(&symbol, &at)| (symbol, at)).collect();
        let name = |symbol: u32| &tokens.names[symbol as usize];
        let refuse = |symbol, at, cause: &str| {
            Err(source.invalid(at, format!("`{}` {cause}", excerpt(name(symbol)))))
        };

        if let Some(&(symbol, at)) = layout.labels.iter().duplicates_by(|label| label.0).next() {
            return refuse(symbol, at, "is defined twice");
        }
        for &(symbol, at) in &layout.labels {
            if let Some(&at) = used.get(&symbol) {
                return refuse(symbol, at, "names a coordinate, so it cannot occur in a formula");
            } else if declared.contains(name(symbol)) {
                return refuse(
                    symbol,
                    at,
                    "is a parameter or a constant, so it cannot name a coordinate",
                );
            }
        }
        layout.notices.extend(screen(
            source,
            &tokens,
            &used.keys().copied().collect_vec(),
            &declared,
        )?);
        for (&symbol, &at) in &angles {
            if form != Form::Parametrization {
                return refuse(
                    symbol,
                    at,
                    "is in `sin` or `cos`, which only a parametrization may have",
                );
            } else if let Some(&at) = bare.get(&symbol) {
                return refuse(
                    symbol,
                    at,
                    "occurs both inside and outside `sin` or `cos`, which is not rational",
                );
            }
        }
        // Mathematica writes the argument `t` as `t_`.
        let is_argument = |s: u32| {
            layout.arguments.iter().any(|&a| a == s || name(a).strip_suffix('_') == Some(name(s)))
        };
        let free = used.iter().filter(|(symbol, _)| !declared.contains(name(**symbol)));
        for (&symbol, &at) in free.clone() {
            if listed.is_some() || !(layout.arguments.is_empty() || is_argument(symbol)) {
                let field = format!("Q({})", excerpt(name(symbol)));
                return refuse(
                    symbol,
                    at,
                    &format!("is not declared; a symbolic constant needs a field such as {field}"),
                );
            }
        }

        let found =
            || free.map(|(&s, _)| name(s).clone()).sorted_by(|a, b| natural_order(a, b)).collect();
        let variables: Vec<String> = listed.map_or_else(found, <[_]>::to_vec);
        let places: BTreeMap<_, _> = constants.iter().chain(&variables).zip(0..).collect();
        let slots =
            tokens.names.iter().map(|name| places.get(name).copied().unwrap_or(0)).collect();
        let half_angles =
            angles.keys().map(|&s| name(s).clone()).ordered_by(|name| places[name]).collect();
        Ok(Self { tokens, layout, variables, slots, half_angles })
    }
}

/// The symbols that occur outside `sin` and `cos`, and those that occur inside.
fn uses(layout: &Layout) -> (Uses, Uses) {
    let (mut bare, mut angles) = (Uses::new(), Uses::new());
    for (step, at) in layout.formulas.iter().flatten() {
        match step {
            Step::Symbol(symbol) => _ = bare.entry(*symbol).or_insert(*at),
            Step::Sin(angle) | Step::Cos(angle) => {
                angle.iter().for_each(|&(symbol, _)| _ = angles.entry(symbol).or_insert(*at));
            }
            _ => {}
        }
    }
    (bare, angles)
}
