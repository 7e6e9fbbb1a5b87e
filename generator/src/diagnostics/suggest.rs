//! The nearest name to a misspelt one.

/// The candidate that is fewest edits from `name`, if it is near enough to be what was meant.
pub(crate) fn nearest<'a>(name: &str, candidates: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    const LONGEST_COMPARED: usize = 64;
    let folded = |text: &str| -> Vec<char> { text.to_lowercase().chars().take(LONGEST_COMPARED).collect() };
    let wanted = folded(name);
    let allowed = (wanted.len() + 1) / 3;
    candidates
        .into_iter()
        .filter(|&candidate| candidate != name && candidate.len().abs_diff(name.len()) <= allowed)
        .map(|candidate| (edit_distance(&wanted, &folded(candidate)), candidate))
        .filter(|&(distance, _)| distance <= allowed)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, candidate)| candidate)
}

/// Insertions, deletions, substitutions and swaps of neighbours each count one.
fn edit_distance(left: &[char], right: &[char]) -> usize {
    let mut rows = vec![Vec::from_iter(0..=right.len())];
    for i in 0..left.len() {
        let mut row = vec![i + 1];
        for j in 0..right.len() {
            let substituted = rows[i][j] + usize::from(left[i] != right[j]);
            let mut best = substituted.min(rows[i][j + 1] + 1).min(row[j] + 1);
            if i > 0 && j > 0 && left[i] == right[j - 1] && left[i - 1] == right[j] {
                best = best.min(rows[i - 1][j - 1] + 1);
            }
            row.push(best);
        }
        rows.push(row);
    }
    rows[left.len()][right.len()]
}

#[cfg(test)]
mod tests {
    use super::nearest;

    #[test]
    fn finds_slips_and_nothing_far_off() {
        let names = ["Expr", "Term", "Statement"];
        assert_eq!(nearest("Exrp", names), Some("Expr"));
        assert_eq!(nearest("term", names), Some("Term"));
        assert_eq!(nearest("Statment", names), Some("Statement"));
        assert_eq!(nearest("Block", names), None);
    }
}
