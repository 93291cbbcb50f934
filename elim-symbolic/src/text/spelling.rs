//! Suggestions for a misspelt name.

/// Names longer than this get no suggestion, which keeps the comparison cheap.
const LONGEST: usize = 40;

/// The candidate that is fewest edits from `word`, if one is close enough to be what was meant.
pub fn nearest<'a>(word: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let letters = |text: &str| Vec::from_iter(text.to_lowercase().chars());
    let word = Some(letters(word)).filter(|word| word.len() <= LONGEST)?;
    let close = candidates.into_iter().filter(|candidate| candidate.len() <= LONGEST).filter_map(|candidate| {
        let other = letters(candidate);
        let (edits, longer) = (distance(&word, &other), word.len().max(other.len()));
        (edits < longer && edits <= (longer / 3).max(1)).then_some((edits, other[0] != word[0], candidate))
    });
    close.min().map(|best| best.2)
}

/// Edits between two words, where swapping neighbours counts as one.
fn distance(a: &[char], b: &[char]) -> usize {
    let mut table = Vec::from_iter((0..=a.len()).map(|i| Vec::from_iter(i..=i + b.len())));
    for i in 1..=a.len() {
        for j in 1..=b.len() {
            let replaced = table[i - 1][j - 1] + usize::from(a[i - 1] != b[j - 1]);
            table[i][j] = replaced.min(table[i - 1][j] + 1).min(table[i][j - 1] + 1);
            if i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1] {
                table[i][j] = table[i][j].min(table[i - 2][j - 2] + 1);
            }
        }
    }
    table[a.len()][b.len()]
}
