//! Tokens to statements, by recursive descent.
//!
//! No word is reserved: a keyword counts as one only at the start of a statement, before a name, number or string.

use super::ast::{Declaration, Expr, Kind, Name, Node, SHAPES, Statement};
use super::lexer::Token;
use super::nearest;
use crate::{Error, Result, Span, limits};

const KEYWORDS: [&str; 7] = ["unknowns", "params", "let", "keep", "common_roots", "budget", "include"];
const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
const SUFFIXES: [&str; 5] = ["f32", "f64", "i32", "i64", "usize"];

struct Parser<'a> {
    tokens: &'a [(Token, Span)],
    at: usize,
    depth: usize,
}

/// Parses the tokens of one text.
pub fn parse(tokens: &[(Token, Span)]) -> Result<Vec<Statement>> {
    let mut parser = Parser { tokens, at: 0, depth: 0 };
    let mut statements = Vec::new();
    loop {
        while parser.take(&[";"]).is_some() {}
        if parser.peek(0) == &Token::End {
            return Ok(statements);
        }
        let start = parser.span();
        let kind = parser.statement()?;
        statements.push(Statement { kind, span: start.to(parser.previous()) });
        if parser.peek(0) != &Token::End {
            parser.expect(";")?;
        }
    }
}

fn describe(token: &Token) -> String {
    match token {
        Token::Name(name) => format!("`{name}`"),
        Token::Number(number) => format!("`{}`", number.spelling),
        Token::Text(_) => "a string".into(),
        Token::Sign(sign) => format!("`{sign}`"),
        Token::End => "the end of the text".into(),
    }
}

impl<'a> Parser<'a> {
    fn peek(&self, ahead: usize) -> &'a Token {
        &self.tokens[(self.at + ahead).min(self.tokens.len() - 1)].0
    }

    fn span(&self) -> Span {
        self.tokens[self.at].1
    }

    fn previous(&self) -> Span {
        self.tokens[self.at - 1].1
    }

    fn take(&mut self, signs: &[&str]) -> Option<&'static str> {
        let &Token::Sign(sign) = self.peek(0) else { return None };
        signs.contains(&sign).then(|| self.at += 1).map(|()| sign)
    }

    fn unexpected(&self, wanted: &str) -> Error {
        Error::new(format!("expected {wanted}, found {}", describe(self.peek(0)))).at(self.span())
    }

    /// Takes the sign that must follow a finished expression, or says what went wrong before it.
    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.take(&[sign]).is_some() {
            return Ok(());
        }
        let error = self.unexpected(&format!("`{sign}`"));
        let touching = self.previous().end == self.span().start;
        Err(match (&self.tokens[self.at - 1].0, self.peek(0), self.peek(1)) {
            (Token::Number(whole), Token::Sign(","), Token::Number(decimals)) => {
                let (whole, decimals) = (&whole.spelling, &decimals.spelling);
                Error::new(format!(
                    "`{whole},{decimals}` has a comma, which is not a decimal point or a digit separator"
                ))
                .at(self.previous().to(self.tokens[self.at + 1].1))
                .help(format!("write `{whole}.{decimals}` or `{whole}{decimals}`"))
            }
            (Token::Number(number), Token::Name(name), _) if touching && SUFFIXES.contains(&name.as_str()) => {
                Error::new("a number has no type here: it is exact")
                    .at(self.span())
                    .help(format!("write `{0}`; or `{0}*{name}`, to multiply", number.spelling))
            }
            (Token::Number(number), Token::Name(name), _) if touching => {
                Error::new(format!("`{}{name}` has no multiplication sign", number.spelling))
                    .at(self.previous().to(self.span()))
                    .help(format!("write `{}*{name}`", number.spelling))
            }
            (_, Token::Name(word), Token::Name(_)) if KEYWORDS.contains(&word.as_str()) => {
                error.help("end the statement before it with `;`")
            }
            (_, Token::Name(_) | Token::Number(_) | Token::Sign("("), _) => {
                error.help(format!("put `*` between factors, or `{sign}` before this"))
            }
            _ => error,
        })
    }

    fn name(&mut self) -> Result<Name> {
        let Token::Name(text) = self.peek(0) else { return Err(self.unexpected("a name")) };
        self.at += 1;
        Ok(Name { text: text.clone(), span: self.previous() })
    }

    fn statement(&mut self) -> Result<Kind> {
        if let (Token::Name(word), Token::Name(_)) = (self.peek(0), self.peek(1))
            && let Some(meant) = nearest(word, KEYWORDS).filter(|meant| meant != word)
        {
            let error = Error::new(format!("`{word}` is not a statement"));
            return Err(error.at(self.span()).help(format!("did you mean `{meant}`?")));
        }
        match (self.peek(0), self.peek(1)) {
            (Token::Name(word), Token::Name(_) | Token::Number(_) | Token::Text(_))
                if KEYWORDS.contains(&word.as_str()) =>
            {
                self.at += 1;
                self.keyword(word)
            }
            (Token::Name(_), Token::Sign(":")) => {
                let label = self.name()?;
                self.at += 1;
                self.shape(Some(label))
            }
            (Token::Name(word), Token::Sign("(")) if SHAPES.iter().any(|shape| shape.0 == word) => self.shape(None),
            _ => {
                let first = self.sum()?;
                Ok(Kind::Relation(first, self.operands(&COMPARISONS, Self::sum)?))
            }
        }
    }

    fn keyword(&mut self, word: &str) -> Result<Kind> {
        Ok(match word {
            "unknowns" => Kind::Unknowns(self.declarations()?),
            "params" => Kind::Params(self.declarations()?),
            "let" => {
                let name = self.name()?;
                self.take(&["="]).ok_or_else(|| self.unexpected("`=`"))?;
                Kind::Let(name, self.sum()?)
            }
            "keep" => Kind::Keep(self.sum()?),
            "common_roots" => Kind::CommonRoots(self.sum()?),
            "budget" => Kind::Budget(self.sum()?),
            _ => {
                let Token::Text(path) = self.peek(0) else { return Err(self.unexpected("a path in quotes")) };
                self.at += 1;
                Kind::Include(path.clone(), self.previous())
            }
        })
    }

    fn shape(&mut self, label: Option<Name>) -> Result<Kind> {
        if !matches!(self.peek(0), Token::Name(word) if SHAPES.iter().any(|shape| shape.0 == word)) {
            let error = self.unexpected("`lin`, `quad`, `cubic`, `quartic` or `poly`");
            return Err(error.help("`name:` names a shape's coefficients; name an expression with `let name = …;`"));
        }
        let shape = self.name()?;
        self.take(&["("]).ok_or_else(|| self.unexpected("`(`"))?;
        let arguments = self.list(")")?;
        // `quad(x, y) = 0` says what the shape alone says.
        if self.peek(0) == &Token::Sign("=") && matches!(self.peek(1), Token::Number(zero) if zero.spelling == "0") {
            self.at += 2;
        }
        Ok(Kind::Shape { label, shape, arguments })
    }

    fn declarations(&mut self) -> Result<Vec<Declaration>> {
        let mut list = Vec::new();
        loop {
            let (name, mut dims) = (self.name()?, Vec::new());
            while self.take(&["["]).is_some() {
                dims.push(self.index()?);
            }
            list.push(Declaration { name, dims });
            if matches!(self.peek(0), Token::Name(_)) {
                return Err(self
                    .unexpected("`,` or `;`")
                    .help("separate names with `,`, and end the statement with `;`"));
            }
            if self.take(&[","]).is_none() || matches!(self.peek(0), Token::Sign(";") | Token::End) {
                return Ok(list);
            }
        }
    }

    fn index(&mut self) -> Result<Expr> {
        let index = self.sum()?;
        if self.peek(0) == &Token::Sign(",") {
            return Err(self.unexpected("`]`").help("give each index its own brackets: `m[i][j]`"));
        }
        self.expect("]").map(|()| index)
    }

    fn list(&mut self, close: &str) -> Result<Vec<Expr>> {
        let mut items = Vec::new();
        while self.take(&[close]).is_none() {
            items.push(self.sum()?);
            if self.take(&[","]).is_none() {
                return self.expect(close).map(|()| items);
            }
        }
        Ok(items)
    }

    fn operands(
        &mut self,
        signs: &[&str],
        operand: fn(&mut Self) -> Result<Expr>,
    ) -> Result<Vec<(&'static str, Expr)>> {
        let mut rest = Vec::new();
        while let Some(sign) = self.take(signs) {
            rest.push((sign, operand(self)?));
        }
        rest.shrink_to_fit();
        Ok(rest)
    }

    fn chain(&mut self, signs: &[&str], operand: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let first = operand(self)?;
        let (start, rest) = (first.span, self.operands(signs, operand)?);
        Ok(if rest.is_empty() { first } else { self.finish(start, Node::Chain(first.into(), rest)) })
    }

    fn finish(&self, start: Span, node: Node) -> Expr {
        Expr { node, span: start.to(self.previous()) }
    }

    fn sum(&mut self) -> Result<Expr> {
        self.chain(&["+", "-"], |parser| parser.chain(&["*", "/"], Self::signed))
    }

    fn descend(&mut self) -> Result<()> {
        if self.depth > limits::NESTING {
            let error = Error::new(format!("the nesting is over the limit of {}", limits::NESTING));
            return Err(error.at(self.span()).help("name the inner parts with `let`"));
        }
        self.depth += 1;
        Ok(())
    }

    fn signed(&mut self) -> Result<Expr> {
        let (start, depth) = (self.span(), self.depth);
        self.descend()?;
        let expr = match self.take(&["-", "+"]) {
            Some("-") => self.signed().map(|inner| self.finish(start, Node::Negation(inner.into())))?,
            Some(_) => self.signed()?,
            None => self.power()?,
        };
        self.depth = depth;
        Ok(expr)
    }

    fn power(&mut self) -> Result<Expr> {
        let start = self.span();
        let mut base = self.atom()?;
        while self.take(&["["]).is_some() {
            self.descend()?;
            let index = self.index()?;
            base = self.finish(start, Node::Index(base.into(), index.into()));
        }
        if self.take(&["^"]).is_none() {
            return Ok(base);
        }
        self.signed().map(|exponent| self.finish(start, Node::Power(base.into(), exponent.into())))
    }

    fn atom(&mut self) -> Result<Expr> {
        let start = self.span();
        let node = match self.peek(0) {
            Token::Number(number) => {
                self.at += 1;
                Node::Number(number.clone())
            }
            Token::Name(_) => {
                let name = self.name()?;
                if self.take(&["("]).is_some() { Node::Call(name, self.list(")")?) } else { Node::Name(name) }
            }
            _ => match self.take(&["(", "["]).ok_or_else(|| self.unexpected("an expression"))? {
                "[" => Node::Array(self.list("]")?),
                _ => {
                    let inner = self.sum()?;
                    self.expect(")")?;
                    Node::Group(inner.into())
                }
            },
        };
        Ok(self.finish(start, node))
    }
}
