//! Tokens to statements, by recursive descent.
//!
//! No word is reserved: a keyword counts as one only at the start of a statement, before a name, number or string.

use super::ast::{Declaration, Expr, Kind, Name, Node, Range, SHAPES, Statement};
use super::lexer::Token;
use super::nearest;
use crate::{Error, Result, Span, limits};

const KEYWORDS: [&str; 10] =
    ["unknowns", "params", "let", "keep", "common_roots", "budget", "include", "for", "minimize", "maximize"];
const COMPARISONS: [&str; 6] = ["=", "!=", "<", "<=", ">", ">="];
/// The longest line that a message quotes.
const QUOTED: usize = 160;
const SUFFIXES: [&str; 5] = ["f32", "f64", "i32", "i64", "usize"];

struct Parser<'a> {
    text: &'a str,
    tokens: &'a [(Token, Span)],
    at: usize,
    depth: usize,
    /// The functions so far whose names would otherwise start a statement.
    functions: Vec<String>,
}

/// Parses the tokens of one text.
pub fn parse(text: &str, tokens: &[(Token, Span)]) -> Result<Vec<Statement>> {
    Parser { text, tokens, at: 0, depth: 0, functions: Vec::new() }.statements(&Token::End)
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

    /// The error for a missing `;`, with the corrected line, if a line ends before this token.
    fn unended(&self) -> Option<Error> {
        let last = self.previous();
        self.text.get(last.end..self.span().start)?.find('\n')?;
        let line = self.text[..last.end].rsplit('\n').next()?.trim_start();
        let help = if line.len() > QUOTED { "add one".into() } else { format!("write `{line};`") };
        Some(Error::new("this line does not end with `;`").at(last).help(help))
    }

    /// Takes the sign that must follow a finished expression, or says what went wrong before it.
    fn expect(&mut self, sign: &str) -> Result<()> {
        if self.take(&[sign]).is_some() {
            return Ok(());
        }
        let starts = matches!(self.peek(0), Token::Name(_) | Token::Number(_) | Token::Sign("(" | "[" | "="));
        if let Some(error) = self.unended().filter(|_| sign == ";" && starts) {
            return Err(error);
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
            (_, Token::Sign("{"), _) => error.help("group with `( )`, and write arrays with `[ ]`"),
            _ => error,
        })
    }

    fn name(&mut self) -> Result<Name> {
        let Token::Name(text) = self.peek(0) else { return Err(self.unexpected("a name")) };
        self.at += 1;
        Ok(Name { text: text.clone(), span: self.previous() })
    }

    /// The statements before `end`.
    fn statements(&mut self, end: &Token) -> Result<Vec<Statement>> {
        let mut statements = Vec::new();
        loop {
            while self.take(&[";"]).is_some() {}
            if self.peek(0) == end || self.peek(0) == &Token::End {
                return Ok(statements);
            }
            let start = self.span();
            let kind = self.statement()?;
            let is_closed = matches!(kind, Kind::For(..));
            statements.push(Statement { kind, span: start.to(self.previous()) });
            if !is_closed && self.peek(0) != end && self.peek(0) != &Token::End {
                self.expect(";")?;
            }
        }
    }

    fn range(&mut self) -> Result<Box<Range>> {
        let form = "write a range as `i in 0..n`, which leaves out `n`";
        let index = self.name()?;
        if !matches!(self.peek(0), Token::Name(word) if word == "in") {
            return Err(self.unexpected("`in`").help(form));
        }
        self.at += 1;
        let start = self.sum()?;
        self.take(&[".."]).ok_or_else(|| self.unexpected("`..`").help(form))?;
        if self.peek(0) == &Token::Sign("=") {
            return Err(self.unexpected("the range's end").help(form));
        }
        Ok(Range { index, start, end: self.sum()? }.into())
    }

    fn repetition(&mut self) -> Result<Kind> {
        let range = self.range()?;
        self.take(&["{"]).ok_or_else(|| self.unexpected("`{`").help("write `for i in 0..n { … }`"))?;
        let open = self.previous();
        self.descend()?;
        let body = self.statements(&Token::Sign("}"))?;
        self.depth -= 1;
        self.take(&["}"]).ok_or_else(|| Error::new("this loop never ends").at(open).help("close it with `}`"))?;
        let is_local =
            |s: &&Statement| matches!(s.kind, Kind::Let(..) | Kind::Function(..) | Kind::For(..) | Kind::Relation(..));
        match body.iter().find(|statement| !is_local(statement)) {
            Some(statement) => Err(Error::new("a loop holds only equations, inequalities, `let` and loops")
                .at(statement.span)
                .help("move this out of the loop; declare an array for many variables, and add up a cost with `sum`")),
            None => Ok(Kind::For(range, body)),
        }
    }

    fn definition(&mut self) -> Result<Kind> {
        let name = self.name()?;
        let arguments = self.take(&["("]).map(|_| self.list(")")).transpose()?;
        self.take(&["="]).ok_or_else(|| self.unexpected("`=`"))?;
        let Some(arguments) = arguments else { return Ok(Kind::Let(name, self.sum()?)) };
        let named = |argument: &Expr| {
            let error = || Error::new("a function's argument must be a plain name").at(argument.span);
            argument.as_name().cloned().ok_or_else(|| error().help("an array needs no size here: `let f(v) = v[0];`"))
        };
        let word = name.text.as_str();
        if (KEYWORDS.contains(&word) || SHAPES.iter().any(|shape| shape.0 == word))
            && !self.functions.contains(&name.text)
        {
            self.functions.push(name.text.clone());
        }
        Ok(Kind::Function(name, arguments.iter().map(named).collect::<Result<_>>()?, self.sum()?))
    }

    fn statement(&mut self) -> Result<Kind> {
        if let (Token::Name(word), Token::Name(_)) = (self.peek(0), self.peek(1))
            && let Some(meant) = nearest(word, KEYWORDS).filter(|meant| meant != word)
        {
            let error = Error::new(format!("`{word}` is not a statement"));
            return Err(error.at(self.span()).help(format!("did you mean `{meant}`?")));
        }
        let is_free = |word: &String| !self.functions.contains(word);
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
            (Token::Name(word), Token::Sign("(")) if is_free(word) && SHAPES.iter().any(|shape| shape.0 == word) => {
                self.shape(None)
            }
            (Token::Name(word), Token::Sign("(")) if is_free(word) && matches!(&**word, "minimize" | "maximize") => {
                self.at += 1;
                self.keyword(word)
            }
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
            "let" => self.definition()?,
            "for" => self.repetition()?,
            "minimize" => Kind::Minimize(self.sum()?),
            "maximize" => Kind::Maximize(self.sum()?),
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
            let rotation = self.take(&[":"]).is_some();
            if rotation && !matches!(self.peek(0), Token::Name(word) if word == "rotation") {
                let help = "no other kind is declared: an unknown inside `sin` or `cos` is an angle";
                return Err(self.unexpected("`rotation`").help(help));
            }
            self.at += usize::from(rotation);
            list.push(Declaration { name, dims, rotation });
            if matches!(self.peek(0), Token::Name(_)) {
                let help = "separate names with `,`, and end the statement with `;`";
                return Err(self.unended().unwrap_or_else(|| self.unexpected("`,` or `;`").help(help)));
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
        self.chain(&["+", "-"], |parser| parser.chain(&["*", "/", "%"], Self::signed))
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
            Token::Name(word)
                if word == "sum"
                    && matches!(
                        [1, 2, 3].map(|i| self.peek(i)),
                        [Token::Sign("("), Token::Name(_), Token::Name(_)]
                    ) =>
            {
                self.at += 2;
                let range = self.range()?;
                self.expect(",")?;
                let term = self.sum()?;
                self.expect(")")?;
                Node::Sum(range, term.into())
            }
            Token::Sign("{") => {
                return Err(self.unexpected("an expression").help("group with `( )`, and write arrays with `[ ]`"));
            }
            Token::Sign("%") => return Err(self.unexpected("an expression").help("comments start with `//` or `#`")),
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
