//! Blocks, variables, branches and loops.

use syn::parse::ParseStream;
use syn::{Arm, Block, Expr, Pat, RangeLimits, Stmt, Token};

use super::expressions::literal;
use super::scope::{Body, Piece, braced};
use super::types::{Effect, Rank, Type, Value};
use super::{Result, outside};

/// The name that a pattern binds, whether it is mutable, and its type if that is stated.
pub fn binding(pattern: &Pat) -> Result<(String, bool, Option<Type>)> {
    match pattern {
        Pat::Ident(name) if name.by_ref.is_none() => Ok((name.ident.to_string(), name.mutability.is_some(), None)),
        Pat::Wild(_) => Ok(("_".into(), false, None)),
        Pat::Type(typed) => {
            let (name, mutable, _) = binding(&typed.pat)?;
            Ok((name, mutable, Some(Type::read(&typed.ty)?)))
        }
        _ => outside(pattern),
    }
}

/// An arm of `?:`. Digits are made unsigned, so that the whole converts to a `size_t` without a warning.
fn arm(value: &Value, rank: Rank) -> String {
    if value.is_digits() { format!("{}u", value.text) } else { value.at(rank) }
}

impl Body<'_> {
    /// A block's statements join those around it, since no name in C is shadowed.
    pub fn block(&mut self, block: &Block) -> Result<Value> {
        let (variables, mut last) = (self.variables.len(), Value::nothing());
        for statement in &block.stmts {
            self.discard(&last);
            let (value, semicolon) = match statement {
                Stmt::Local(local) => (self.local(local)?, None),
                Stmt::Expr(expression, semicolon) => (self.value(expression)?, semicolon.as_ref()),
                Stmt::Macro(call) => (self.expand(&call.mac)?, call.semi_token.as_ref()),
                Stmt::Item(item) => return outside(item),
            };
            last = value;
            if semicolon.is_some() {
                self.discard(&std::mem::replace(&mut last, Value::nothing()));
            }
        }
        self.variables.truncate(variables);
        Ok(last)
    }

    fn local(&mut self, local: &syn::Local) -> Result<Value> {
        let (name, mutable, stated) = binding(&local.pat)?;
        let Some(start) = local.init.as_ref().filter(|start| start.diverge.is_none()) else { return outside(local) };
        if let Expr::Repeat(array) = &*start.expr {
            let (entry, length) = (self.value(&array.expr)?, self.value(&array.len)?.text);
            let Value { text, kind, .. } = self.hold(entry, "held");
            let (name, i) = (self.bind(&name, Type::Entries(kind.clone().into(), true), false), self.claim("i"));
            self.statements.push(format!("{}[{length}];", kind.declare(&name, false)));
            self.statements.push(format!("for (size_t {i} = 0; {i} < {length}; {i}++) {name}[{i}] = {text};"));
            return Ok(Value::nothing());
        }
        let value = self.value(&start.expr)?;
        if name.starts_with('_') {
            self.discard(&value);
        } else if matches!(value.kind, Type::Entries(_, true)) {
            // Rust would copy the entries.
            return outside(local);
        } else {
            let kind = stated.unwrap_or(value.kind);
            let name = self.bind(&name, kind.clone(), mutable);
            self.statements.push(format!("{} = {};", kind.declare(&name, !mutable), value.text));
        }
        Ok(Value::nothing())
    }

    /// `wide!` is its block, and `debug_assert!` is nothing.
    fn expand(&mut self, call: &syn::Macro) -> Result<Value> {
        let last_block = |input: ParseStream| {
            input.parse::<syn::Ident>()?;
            input.parse::<Token![,]>()?;
            input.parse::<Block>()
        };
        match call.parse_body_with(last_block) {
            Ok(block) if call.path.is_ident("wide") => self.block(&block),
            _ if call.path.is_ident("debug_assert") => Ok(Value::nothing()),
            _ => outside(call),
        }
    }

    /// The expressions that are statements in C.
    pub fn control(&mut self, expression: &Expr) -> Result<Value> {
        let statement = match expression {
            Expr::Block(inner) if inner.label.is_none() => return self.block(&inner.block),
            Expr::Macro(call) => return self.expand(&call.mac),
            Expr::If(branch) => {
                let otherwise = |body: &mut Self| match &branch.else_branch {
                    Some((_, otherwise)) => body.value(otherwise),
                    None => Ok(Value::nothing()),
                };
                let condition = self.value(&branch.cond)?;
                return self.branch(&condition, |body| body.block(&branch.then_branch), otherwise);
            }
            Expr::Match(choice) => {
                let subject = self.value(&choice.expr)?;
                let subject = self.hold(subject, "subject");
                return self.arms(&subject, &choice.arms);
            }
            Expr::ForLoop(repeat) if repeat.label.is_none() => self.for_range(repeat)?,
            Expr::While(repeat) if repeat.label.is_none() => self.while_true(&repeat.cond, &repeat.body)?,
            Expr::Loop(repeat) if repeat.label.is_none() => {
                format!("for (;;) {}", braced(&self.nested(|body| body.block(&repeat.body))?.statements))
            }
            Expr::Break(jump) if jump.label.is_none() && jump.expr.is_none() => "break;".into(),
            Expr::Continue(jump) if jump.label.is_none() => "continue;".into(),
            Expr::Return(jump) => match &jump.expr {
                Some(result) => match self.value(result)? {
                    value if value.is_nothing() => format!("{};\nreturn;", value.text),
                    value => format!("return {};", value.text),
                },
                None => "return;".into(),
            },
            _ => return outside(expression),
        };
        self.statements.push(statement);
        Ok(Value::nothing())
    }

    fn branch(
        &mut self,
        condition: &Value,
        then: impl FnOnce(&mut Self) -> Result<Value>,
        otherwise: impl FnOnce(&mut Self) -> Result<Value>,
    ) -> Result<Value> {
        let name = self.claim("chosen");
        let mut sides = [self.nested(then)?, self.nested(otherwise)?];
        let kind = sides.iter().find(|side| !side.value.is_nothing()).map(|side| side.value.kind.clone());
        let is_plain = sides.iter().all(|side| side.statements.is_empty() && !side.value.is_nothing());
        let mut result = Value::nothing();
        match kind {
            Some(kind) if is_plain => {
                self.release(&name);
                let [then, otherwise] = sides.map(|side| side.value);
                let arms = format!("{} : {}", arm(&then, Rank::Or), arm(&otherwise, Rank::Choice));
                let effect = condition.effect.max(then.effect).max(otherwise.effect);
                let text = format!("{} ? {arms}", condition.at(Rank::Or));
                return Ok(Value { text, kind, rank: Rank::Choice, effect });
            }
            Some(kind) => {
                self.statements.push(format!("{};", kind.declare(&name, false)));
                for Piece { statements, value } in sides.iter_mut().filter(|side| !side.value.is_nothing()) {
                    statements.push(format!("{name} = {};", value.text));
                }
                result = Value::atom(name, kind, Effect::None);
            }
            None => self.release(&name),
        }
        let rest = match &sides[1].statements[..] {
            [] => String::new(),
            [only] if only.starts_with("if (") => format!(" else {only}"),
            all => format!(" else {}", braced(all)),
        };
        self.statements.push(format!("if ({}) {}{rest}", condition.text, braced(&sides[0].statements)));
        Ok(result)
    }

    /// The arms in turn. Rust has checked that the last takes all that is left.
    fn arms(&mut self, subject: &Value, arms: &[Arm]) -> Result<Value> {
        match arms {
            [] => Ok(Value::nothing()),
            [last] => self.value(&last.body),
            [first, rest @ ..] => {
                let condition = self.matches(subject, &first.pat)?;
                self.branch(&condition, |body| body.value(&first.body), |body| body.arms(subject, rest))
            }
        }
    }

    fn matches(&mut self, subject: &Value, pattern: &Pat) -> Result<Value> {
        let constant = match pattern {
            Pat::Lit(written) => literal(&written.lit)?,
            Pat::Path(path) => self.path(&path.path)?,
            Pat::Ident(name) => self.path(&name.ident.clone().into())?,
            Pat::Or(any) => {
                let each = any.cases.iter().map(|case| Ok(self.matches(subject, case)?.text));
                let text = each.collect::<Result<Vec<_>>>()?.join(" || ");
                return Ok(Value { text, kind: Type::named("bool"), rank: Rank::Or, effect: Effect::None });
            }
            _ => return outside(pattern),
        };
        self.combine(subject, "==", &constant)
    }

    fn while_true(&mut self, condition: &Expr, block: &Block) -> Result<String> {
        let mut head = "for (;;)".to_owned();
        let piece = self.nested(|body| {
            let condition = body.value(condition)?;
            if body.statements.is_empty() {
                head = format!("while ({})", condition.text);
            } else {
                body.statements.push(format!("if (!{}) break;", condition.at(Rank::Prefix)));
            }
            body.block(block)
        })?;
        Ok(format!("{head} {}", braced(&piece.statements)))
    }

    /// A range, perhaps with `rev` or `step_by`. Its limits and its step are evaluated once.
    fn for_range(&mut self, repeat: &syn::ExprForLoop) -> Result<String> {
        let (inner, adapter) = match &*repeat.expr {
            Expr::MethodCall(call) => (&*call.receiver, Some(call)),
            range => (range, None),
        };
        let inner = if let Expr::Paren(inner) = inner { &inner.expr } else { inner };
        let (Expr::Range(range), (name, false, None)) = (inner, binding(&repeat.pat)?) else {
            return outside(&repeat.expr);
        };
        let (Some(start), Some(end)) = (&range.start, &range.end) else { return outside(range) };
        let mut limits =
            self.operands([&**start, end].into_iter().chain(adapter.iter().flat_map(|call| &call.args)))?;
        if let RangeLimits::Closed(_) = range.limits {
            limits[1] = self.combine(&limits[1], "+", &Value::atom("1", Type::named("usize"), Effect::None))?;
        }
        let mut head = String::new();
        let piece = self.nested(|body| {
            let i = body.bind(&name, Type::named("usize"), false);
            let mut fixed = String::new();
            let mut once = |value: &Value, wish: &str| {
                if value.effect == Effect::None {
                    return value.at(Rank::Sum);
                }
                let name = body.claim(&format!("{i}_{wish}"));
                fixed += &format!(", {name} = {}", value.text);
                name
            };
            let (first, rest) = match (adapter.map(|call| call.method.to_string()).as_deref(), &limits[..]) {
                (None, [start, end]) => (start, format!("{i} < {}; {i}++", once(end, "end"))),
                (Some("rev"), [start, end]) => (end, format!("{i}-- > {};", once(start, "start"))),
                (Some("step_by"), [start, end, step]) => {
                    (start, format!("{i} < {}; {i} += {}", once(end, "end"), once(step, "step")))
                }
                _ => return outside(&repeat.expr),
            };
            head = format!("for (size_t {i} = {}{fixed}; {rest})", first.text);
            body.block(&repeat.body)
        })?;
        Ok(format!("{head} {}", braced(&piece.statements)))
    }
}
