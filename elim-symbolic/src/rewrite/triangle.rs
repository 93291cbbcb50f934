//! A rigid motion that the equations see only through the images of three points.
//!
//! The images become the unknowns, and the motion asks only that they keep their distances. Unless the points are in a line,
//! each such triangle comes from one motion, since a triangle can be turned into its mirror image.

use super::centre::{Entries, both_ways};
use super::{Assignment, Core};
use crate::algebra::{Field, Monomial};
use crate::form::Form;
use crate::graph::{Graph, Op, Value};
use crate::{Budget, Result, System};

type Vector = [Value; 3];

fn difference(graph: &Graph, a: Vector, b: Vector) -> Vector {
    [0, 1, 2].map(|i| graph.sub(a[i], b[i]))
}

/// Two sides of a triangle, and its normal.
fn frame(graph: &Graph, [a, b, c]: [Vector; 3]) -> [Vector; 3] {
    let [u, v] = [b, c].map(|corner| difference(graph, corner, a));
    [u, v, graph.cross(&u, &v)]
}

/// The rotation and the translation, given the images of the points in the rotation's place.
fn motion(graph: &Graph, entries: Entries, shift: [usize; 3], points: [Vector; 3]) -> Assignment {
    let images = entries.map(|corner| corner.map(|i| graph.unknown(i)));
    let ([u, v, normal], moved) = (frame(graph, points), frame(graph, images));
    let inverse = graph.div(Value::ONE, graph.dot(&normal, &normal));
    let dual =
        [graph.cross(&v, &normal), graph.cross(&normal, &u), normal].map(|row| row.map(|x| graph.mul(x, inverse)));
    let rotation = [0, 1, 2].map(|i| [0, 1, 2].map(|j| graph.dot(&moved.map(|axis| axis[i]), &dual.map(|row| row[j]))));
    let translation = (0..3).map(|i| (shift[i], graph.sub(images[0][i], graph.dot(&rotation[i], &points[0]))));
    entries.concat().into_iter().zip(rotation.concat()).chain(translation).collect()
}

impl Core {
    /// The point whose image is all that an equation sees of the motion.
    fn seen_point(&self, form: &Form, entries: Entries, shift: [usize; 3]) -> Option<Vector> {
        let (graph, of) = (&self.graph, |i: usize| form.coefficient(Monomial::variable(i)));
        let row = (0..3).find(|&i| of(shift[i]) != Value::ZERO)?;
        let point = [0, 1, 2].map(|j| graph.div(of(entries[row][j]), of(shift[row])));
        let fits = |k: usize| {
            graph.sample(of(entries[k / 3][k % 3])) == graph.sample(of(shift[k / 3])).times(&graph.sample(point[k % 3]))
        };
        // The quotients must have cancelled, or they would fail where a coefficient is zero.
        let divides = graph.needed(&point).into_iter().any(|node| matches!(graph.op(node), Op::Div(..)));
        (!divides && (0..9).all(fits)).then_some(point)
    }

    /// The equations and then the exclusions, with the images in place of the motion, and the points.
    fn in_images(&self, entries: Entries, shift: [usize; 3]) -> Option<(Vec<Form>, [Vector; 3])> {
        let variables = [entries.as_flattened(), &shift].concat();
        let holds = |m: Monomial| m.degree_in(&variables) > 0;
        let (mut points, mut equations) = (Vec::new(), Vec::new());
        for form in self.equations.iter().chain(&self.excluded) {
            form.monomials().all(|m| !holds(m) || m.degree() == 1).then_some(())?;
            let mut terms = Vec::from_iter(form.terms().filter(|term| !holds(term.0)));
            if form.monomials().any(holds) {
                let point = self.seen_point(form, entries, shift)?;
                points.extend((!points.contains(&point)).then_some(point));
                let corner = entries.get(points.iter().position(|&known| known == point)?)?;
                terms.extend(
                    (0..3).map(|i| (Monomial::variable(corner[i]), form.coefficient(Monomial::variable(shift[i])))),
                );
            }
            equations.push(terms.into_iter().collect());
        }
        let points: [Vector; 3] = points.try_into().ok()?;
        let normal = frame(&self.graph, points)[2];
        (!self.graph.vanishes(self.graph.dot(&normal, &normal))).then_some((equations, points))
    }

    /// Replaces the rotation from `start` on and its translation, if it has one that sees three points.
    pub(super) fn move_triangle(&mut self, system: &System, start: usize, budget: &Budget) -> Result<()> {
        let mut ways =
            self.vectors(system).into_iter().flat_map(|shift| both_ways(start).map(|entries| (entries, shift)));
        let found = ways.find_map(|(entries, shift)| Some((self.in_images(entries, shift)?, entries, shift)));
        self.graph.forget_divisors();
        let Some(((mut equations, points), entries, shift)) = found else { return Ok(()) };
        self.excluded = equations.split_off(self.equations.len());
        for (a, b) in [(0, 1), (1, 2), (2, 0)] {
            let side = |i: usize| {
                [(a, Value::ONE), (b, -Value::ONE)].map(|(k, sign)| (Monomial::variable(entries[k][i]), sign))
            };
            let (sides, given) =
                ([0, 1, 2].map(|i| Form::from_iter(side(i))), difference(&self.graph, points[a], points[b]));
            let forms = self.forms(budget);
            equations.push(forms.sub(forms.dot(&sides, &sides)?, &Form::constant(self.graph.dot(&given, &given)))?);
        }
        self.push_lift(motion(&self.graph, entries, shift, points));
        self.equations = equations;
        self.variables.retain(|i| !shift.contains(i));
        self.rotations.retain(|&other| other != start);
        self.notes
            .push("A motion is seen only in three points: solve for their images, which keep their distances.".into());
        Ok(())
    }
}
