//! Lists and comments, laid out as C.

/// Characters in a line.
pub const WIDTH: usize = 120;

/// The most items of an initialiser that anyone reads.
const SPACED_UP_TO: usize = 1000;

/// The items of an initialiser, as many to an indented line as fit. A long one has no spaces, which would be a third of it.
pub fn rows(items: impl IntoIterator<Item = impl ToString>, indent: usize) -> String {
    let items = Vec::from_iter(items.into_iter().map(|item| item.to_string()));
    let (space, indent) = if items.len() <= SPACED_UP_TO { (" ", indent) } else { ("", 0) };
    let mut lines: Vec<String> = Vec::new();
    for item in items.iter().map(|item| item.replace(", ", &format!(",{space}"))) {
        match lines.last_mut() {
            Some(line) if line.len() + space.len() + item.len() < WIDTH => line.extend([space, &item, ","]),
            _ => lines.push(format!("{:indent$}{item},", "")),
        }
    }
    lines.join("\n")
}

/// A line that cannot end a comment, open one, join the next line, form a trigraph, or reorder what an editor shows.
fn inert(line: &str) -> String {
    let mut text = String::new();
    for c in line.trim_end().chars() {
        if matches!((text.chars().next_back(), c), (Some('*'), '/') | (Some('/'), '*') | (Some('?'), '?')) {
            text.push('\\');
        }
        match c {
            '\'' | '"' | '\\' => text.push(c),
            _ => text.extend(c.escape_debug()),
        }
    }
    match text.strip_suffix('\\') {
        Some(before) => format!("{before}\\u{{5c}}"),
        None => text,
    }
}

/// A block comment of any text.
pub fn comment(lines: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let lines = lines.into_iter().enumerate().map(|(i, line)| {
        format!("{} {}", if i == 0 { "/*" } else { " *" }, inert(line.as_ref())).trim_end().to_owned()
    });
    Vec::from_iter(lines).join("\n") + " */"
}

/// Code with each long line broken between operands, at the outermost place near its end.
pub fn folded(code: &str) -> String {
    let mut text = String::new();
    for line in code.lines() {
        let indent = " ".repeat(line.len() - line.trim_start().len() + 8);
        let mut rest = line.to_owned();
        while rest.len() > WIDTH {
            let mut depth = 0;
            let places = rest.bytes().take(WIDTH).enumerate().filter_map(|(i, byte)| {
                depth += i32::from(b"([".contains(&byte)) - i32::from(b")]".contains(&byte));
                let follows_sign =
                    byte == b' ' && rest[..i].ends_with([',', ';', '+', '-', '*', '/', '&', '|', '?', ':', '=']);
                (follows_sign && i > indent.len().max(WIDTH / 2)).then_some((-depth, i))
            });
            let Some((_, place)) = places.max() else { break };
            text.extend([&rest[..place], "\n"]);
            rest = format!("{indent}{}", &rest[place + 1..]);
        }
        text.extend([&rest, "\n"]);
    }
    text
}
