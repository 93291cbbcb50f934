//! The macro's tokens as text, so that they go through the same lexer as files, and the way back to their spans.

use proc_macro2::{Delimiter, Group, Spacing, Span, TokenStream, TokenTree};

#[derive(Default)]
pub struct Transcript {
    pub text: String,
    /// Where each token starts in the text.
    starts: Vec<(usize, Span)>,
}

/// Whether these are the brackets of the attribute that the compiler makes of a doc comment.
fn is_doc(token: &TokenTree) -> bool {
    let TokenTree::Group(group) = token else { return false };
    group.delimiter() == Delimiter::Bracket
        && matches!(group.stream().into_iter().next(), Some(TokenTree::Ident(name)) if name == "doc")
}

impl Transcript {
    pub fn new(tokens: TokenStream) -> Self {
        let mut transcript = Self::default();
        transcript.stream(tokens, 0);
        transcript
    }

    /// The span of the token that holds a byte of the text.
    pub fn span_at(&self, byte: usize) -> Span {
        let after = self.starts.partition_point(|&(start, _)| start <= byte);
        self.starts.get(after.wrapping_sub(1)).map_or_else(Span::call_site, |token| token.1)
    }

    fn push(&mut self, text: &str, span: Span, joint: bool) {
        self.starts.push((self.text.len(), span));
        self.text.extend([text, if joint { "" } else { " " }]);
    }

    fn group(&mut self, group: &Group, depth: usize) {
        let [open, close] = match group.delimiter() {
            Delimiter::None if group.stream().into_iter().count() <= 1 => ["", ""],
            Delimiter::None | Delimiter::Parenthesis => ["(", ")"],
            Delimiter::Bracket => ["[", "]"],
            Delimiter::Brace => ["{", "}"],
        };
        self.push(open, group.span_open(), true);
        // The parser refuses deeper nesting before it would miss what is left out here.
        if depth <= 2 * elim_symbolic::limits::NESTING {
            self.stream(group.stream(), depth + 1);
        }
        self.push(close, group.span_close(), false);
    }

    fn stream(&mut self, tokens: TokenStream, depth: usize) {
        let mut tokens = tokens.into_iter().peekable();
        while let Some(token) = tokens.next() {
            match &token {
                TokenTree::Group(group) => self.group(group, depth),
                TokenTree::Ident(name) => self.push(name.to_string().trim_start_matches("r#"), name.span(), false),
                TokenTree::Literal(literal) => match syn::Lit::new(literal.clone()) {
                    syn::Lit::Str(path) => {
                        let escaped = path.value().replace('\\', r"\\").replace('"', "\\\"");
                        self.push(&format!("\"{escaped}\""), literal.span(), false);
                    }
                    _ => self.push(&literal.to_string(), literal.span(), false),
                },
                TokenTree::Punct(punct) => {
                    let sign = punct.as_char();
                    if sign == '#' {
                        tokens.next_if(|next| matches!(next, TokenTree::Punct(bang) if bang.as_char() == '!'));
                        if tokens.next_if(is_doc).is_some() {
                            continue;
                        }
                    }
                    let sign = if sign == '#' { elim_symbolic::text::HASH } else { sign };
                    self.push(&sign.to_string(), punct.span(), punct.spacing() == Spacing::Joint || sign == '.');
                }
            }
        }
    }
}
