//! Removes the variables that nothing reads, and the statements that are then empty. Compilers would warn of them.

use super::{Effect, Node, Statement, Type, Value};

/// The variable within which a place lies. There is none behind a reference.
fn holder(place: &Value) -> Option<&str> {
    match &place.node {
        Node::Variable(name) => Some(name),
        Node::Field(..) | Node::Index(_) => place
            .operands()
            .first()
            .filter(|whole| matches!(whole.kind, Type::Named(_) | Type::Array(..)))
            .and_then(holder),
        _ => None,
    }
}

/// Whether a statement does nothing but write into this variable.
fn only_writes(statement: &Statement, name: &str) -> bool {
    matches!(statement, Statement::Assign { place, value, .. } if holder(place) == Some(name) && value.effect < Effect::Writes)
}

fn is_read(statements: &[Statement], name: &str) -> bool {
    let mut is_read = false;
    for statement in statements {
        statement.walk(&mut |statement, values| {
            for value in values.iter().filter(|_| !only_writes(statement, name)) {
                value.walk(&mut |part| is_read |= matches!(&part.node, Node::Variable(own) if own == name));
            }
        });
    }
    is_read
}

fn blocks(statement: &mut Statement) -> Vec<&mut Vec<Statement>> {
    match statement {
        Statement::If { then, otherwise, .. } => vec![then, otherwise],
        Statement::While { body, .. } | Statement::For { body, .. } | Statement::Block(body) => vec![body],
        _ => Vec::new(),
    }
}

fn is_empty(statement: &Statement) -> bool {
    match statement {
        Statement::If { condition, then, otherwise } => {
            then.is_empty() && otherwise.is_empty() && condition.effect < Effect::Writes
        }
        Statement::For { body, .. } | Statement::Block(body) => body.is_empty(),
        _ => false,
    }
}

fn remove_writes(statements: &mut Vec<Statement>, name: &str) {
    statements.iter_mut().flat_map(blocks).for_each(|block| remove_writes(block, name));
    statements.retain(|statement| !only_writes(statement, name) && !is_empty(statement));
}

/// It goes backwards, since removing a variable can leave an earlier one unread.
pub fn prune(statements: &mut Vec<Statement>) {
    for place in (0..statements.len()).rev() {
        let mut later = statements.split_off(place + 1);
        blocks(&mut statements[place]).into_iter().for_each(prune);
        match &statements[place] {
            Statement::Let { name, value, .. } if !is_read(&later, name) => {
                remove_writes(&mut later, name);
                let effect = value.clone().filter(|value| value.effect == Effect::Writes);
                statements.splice(place.., effect.map(Statement::Evaluate));
                prune(&mut later);
            }
            statement if is_empty(statement) => statements.truncate(place),
            _ => {}
        }
        statements.append(&mut later);
    }
}
