//! One system for each place where an optimum can lie: with some inequalities active, some roots at zero, or where the
//! constraints are singular. Dimensions come from Gröbner bases modulo a prime, for general parameters or for given ones.

use num_traits::Signed;

use super::super::clear::{clear_denominators, numerators};
use super::super::expr::check_size;
use super::super::polynomial::{Hidden, Root, hide};
use super::conditions::{Tangents, weight};
use super::special::Dropped;
use super::{Goal, Problem};
use crate::algebra::{First, Ideal, Monomial};
use crate::form::Forms;
use crate::graph::{NODE_COST, Value};
use crate::{Bound, Budget, Equation, Error, Relation, Result, System, limits};

/// The most minors that stand in for the multipliers of several constraints.
pub const MOST_MINORS: usize = 20;

/// How often the singular points of singular points are sought.
const MOST_DEFLATIONS: usize = 4;

/// What may be zero on a face.
#[derive(Clone, Copy)]
pub enum Wall<'a> {
    Inequality(Value),
    /// The cost or a constraint has a kink there.
    Root(&'a Root),
}

pub struct ActiveSets<'a> {
    pub system: &'a System,
    /// The same without its graph.
    pub bare: System,
    /// The instance, modulo the prime.
    params: Vec<First>,
    pub gradient: &'a [Value],
    pub goal: &'a Goal,
    hidden: &'a Hidden,
    /// The equations that define no hidden unknown.
    pub constraints: Vec<Value>,
    pub walls: Vec<Wall<'a>>,
    /// How many independent constraints there are.
    rank: usize,
    /// The faces, as yet without the graph that they share.
    pub faces: Vec<System>,
    /// The places that have no point in this instance, but may in another.
    pub dropped: Vec<Dropped<'a>>,
    pub budget: &'a Budget,
}

pub struct Faces {
    /// Those for general parameters.
    pub general: Vec<System>,
    /// Those that only special parameters have, if the budget pays for all of them.
    pub special: Option<Vec<System>>,
}

/// The faces for all parameters, unless the constraints have no solution in general.
pub fn in_general(problem: &Problem, budget: &Budget) -> Result<Option<Faces>> {
    let (system, graph) = (&problem.system, &problem.system.graph);
    let params = (0..system.all_param_count()).map(|i| graph.print(graph.param(i)).0).collect();
    let Some(mut search) = search(problem, params, budget)? else { return Ok(None) };
    let general = search.take_faces()?;
    // These take no steps from a system that can only just afford its other faces.
    let own = budget.fork();
    let mut search = ActiveSets { budget: &own, ..search };
    Ok(Some(Faces { general, special: search.visit_dropped().and_then(|()| search.take_faces()).ok() }))
}

/// The faces for given parameters.
pub fn at(problem: &Problem, params: &[First], budget: &Budget) -> Result<Vec<System>> {
    search(problem, params.into(), budget)?.map_or(Ok(Vec::new()), |mut search| search.take_faces())
}

/// Visits all faces, unless the constraints have no solution.
fn search<'a>(problem: &'a Problem, params: Vec<First>, budget: &'a Budget) -> Result<Option<ActiveSets<'a>>> {
    let Problem { system, gradient, goal, hidden } = problem;
    let graph = &system.graph;
    let unknown = |root: &Root| graph.unknown(root.unknown);
    let squares = Vec::from_iter(hidden.roots.iter().map(|root| graph.sub(graph.pow(unknown(root), 2), root.radicand)));
    let squares = numerators(graph, &squares, budget)?;
    let constraints =
        system.equations.iter().filter(|e| !e.defining && e.value != Value::ZERO && !squares.contains(&e.value));
    let is_wall = |bound: &&Bound| {
        let is_root = hidden.roots.iter().any(|root| unknown(root) == bound.value);
        bound.relation == Relation::AtLeast && graph.holds_unknown(bound.value) && !is_root
    };
    let inequalities = system.bounds.iter().filter(is_wall).map(|bound| Wall::Inequality(bound.value));
    let walls = hidden.roots.iter().map(Wall::Root).chain(inequalities).collect();
    let constraints = constraints.map(|equation| equation.value).collect();
    let bare = System { graph: Default::default(), ..system.clone() };
    let (faces, dropped) = Default::default();
    let mut search = ActiveSets {
        system,
        bare,
        params,
        gradient,
        goal,
        hidden,
        constraints,
        walls,
        rank: 0,
        faces,
        dropped,
        budget,
    };
    let Some(dimension) = search.dimension(&[], &[])? else { return Ok(None) };
    search.rank = search.tangents(&[])?.count().saturating_sub(dimension);
    search.visit(&mut Vec::new(), 0, dimension)?;
    Ok(Some(search))
}

impl<'a> ActiveSets<'a> {
    /// The faces so far, each as a polynomial system.
    fn take_faces(&mut self) -> Result<Vec<System>> {
        let mut faces = std::mem::take(&mut self.faces);
        for face in &mut faces {
            self.budget.spend(self.system.graph.len() / 8)?;
            face.graph = self.system.graph.clone();
            clear_denominators(face, &[], &self.hidden.positive, self.budget)?;
            face.equations.iter().try_for_each(|equation| check_size(&face.graph, equation.value))?;
        }
        Ok(faces)
    }

    fn unknown(&self, index: usize) -> Value {
        self.system.graph.unknown(index)
    }

    /// The roots that are not zero on a face.
    pub fn apart(&self, active: &[Wall]) -> Vec<Value> {
        self.smooth(active).iter().map(|root| self.unknown(root.unknown)).collect()
    }

    /// The constraints with some more equations, and with some values that must not be zero.
    pub fn restricted(&self, mut face: System, zeros: &[Value], more: &[Value], apart: &[Value]) -> System {
        let equation = |&value: &Value| Equation { value, span: self.goal.span, defining: false };
        face.equations.extend(zeros.iter().chain(more).map(equation));
        face.bounds.retain(|bound| bound.relation != Relation::AtLeast || !zeros.contains(&bound.value));
        face.bounds.extend(apart.iter().map(|&value| Bound { value, relation: Relation::Apart }));
        face
    }

    fn smooth(&self, active: &[Wall]) -> Vec<&'a Root> {
        let is_active =
            |root: &Root| active.iter().any(|wall| matches!(wall, Wall::Root(r) if r.unknown == root.unknown));
        self.hidden.roots.iter().filter(|root| !is_active(root)).collect()
    }

    pub fn tangents(&self, active: &[Wall]) -> Result<Tangents<'a>> {
        Tangents::new(self.system, &self.smooth(active), Forms { graph: &self.system.graph, budget: self.budget })
    }

    /// What is zero on a wall. A root comes before what it is the root of.
    pub fn zeros(&self, wall: &Wall) -> Vec<Value> {
        match wall {
            Wall::Inequality(value) => vec![*value],
            Wall::Root(Root { unknown, squares: Some(squares), .. }) => {
                [self.unknown(*unknown)].into_iter().chain(squares.iter().map(|square| square.0)).collect()
            }
            Wall::Root(root) => vec![self.unknown(root.unknown), root.radicand],
        }
    }

    /// The dimension of the system's solutions at which some more values are zero and others are not, if there are any.
    fn dimension(&self, zeros: &[Value], apart: &[Value]) -> Result<Option<usize>> {
        let (system, graph, budget) = (self.system, &self.system.graph, self.budget);
        let instance = |values: &[Value]| system.instantiate(&numerators(graph, values, budget)?, &self.params, budget);
        let mut polys = instance(&[&system.equation_values(), zeros].concat())?;
        let mut n = system.unknown_count();
        if let Some(excluded) = apart.iter().copied().chain(system.excluded()).reduce(|a, b| graph.mul(a, b)) {
            polys.push(instance(&[excluded])?[0].inverted_by(n));
            n += 1;
        }
        let ideal = Ideal::new(&polys, budget)?;
        Ok((!ideal.is_whole()).then(|| ideal.free_variables(n).len()))
    }

    /// Adds the face of the `active` walls, and those with later walls as well.
    fn visit(&mut self, active: &mut Vec<Wall<'a>>, next: usize, dimension: usize) -> Result<()> {
        let zeros = Vec::from_iter(active.iter().flat_map(|wall| self.zeros(wall)));
        self.face(active, &zeros, 0)?;
        let has_kink = active.iter().any(|wall| matches!(wall, Wall::Root(_)));
        for (k, wall) in self.walls.clone().into_iter().enumerate().skip(next) {
            // Inequalities that depend on each other have the optima of some that do not (Carathéodory).
            let must_cut = !has_kink && matches!(wall, Wall::Inequality(_));
            if must_cut && dimension == 0 {
                break;
            }
            let lower = self.dimension(&[&zeros[..], &self.zeros(&wall)].concat(), &[])?;
            active.push(wall);
            match lower {
                Some(lower) if lower < dimension || !must_cut => self.visit(active, k + 1, lower)?,
                None if !must_cut => self.dropped.push(Dropped::Kink { active: active.clone(), next: k + 1 }),
                _ => {}
            }
            active.pop();
        }
        Ok(())
    }

    /// `count` combinations of some values; the values themselves if they are no more.
    pub fn combined(&self, values: &[Value], count: usize) -> Result<Vec<Value>> {
        let graph = &self.system.graph;
        self.budget.spend(2 * count * values.len() * NODE_COST)?;
        let combination =
            |i| graph.sum(values.iter().enumerate().map(|(j, &v)| graph.mul(graph.integer(weight(i, j)), v)));
        Ok(if values.len() <= count { values.into() } else { (0..count).map(combination).collect() })
    }

    /// Adds the stationary points of the set where `zeros` vanish, and then those of its singular points.
    /// At `depth` 0, `zeros` are those of the walls, and only points that can be minima are kept.
    fn face(&mut self, active: &[Wall], zeros: &[Value], depth: usize) -> Result<()> {
        let graph = &self.system.graph;
        let apart = self.apart(active);
        let Some(dimension) = self.dimension(zeros, &apart)? else { return Ok(()) };
        let tangents = self.tangents(active)?;
        let (n, rank) = (tangents.count(), tangents.count().saturating_sub(dimension));
        let all = [&self.constraints[..], zeros].concat();
        let regular = depth == 0 && rank == self.rank + zeros.len();
        let rows = match regular {
            true => [&self.combined(&self.constraints, self.rank)?[..], zeros].concat(),
            false => self.combined(&all, rank)?,
        };
        let (slope, jacobian) = (tangents.along(self.gradient)?, tangents.jacobian(&rows)?);
        let (singular, locus) = if dimension == 0 || rank == 0 {
            (Vec::new(), None)
        } else {
            self.singular(&tangents, &all, rank, zeros, &apart)?
        };
        // Minors may vanish doubly on the singular points, and their own minors then mend that (deflation).
        if locus == Some(dimension) && !(1..MOST_DEFLATIONS).contains(&depth) {
            return Err(Error::new("the constraints are singular all along a part of their solutions")
                .help("remove repeated factors: write `f = 0` for `f^2 = 0`, and `v = 0` for `norm2(v) = 0`"));
        }

        let mut face = self.bare.clone();
        let is_small = rank <= 1 || Monomial::count(rank + 1, n.saturating_sub(rank + 1) as u32) <= MOST_MINORS;
        let by_minors = dimension == 0 || all.len() == rank && is_small && locus.is_none_or(|locus| locus == 0);
        let is_tested = regular && !self.goal.exists;
        let (stationary, (multipliers, scale)) = if by_minors {
            let minors = tangents.minors(&[&jacobian[..], std::slice::from_ref(&slope)].concat(), rank + 1)?;
            (minors, if is_tested { tangents.multipliers(&jacobian, &slope)? } else { (Vec::new(), Value::ONE) })
        } else {
            let first = face.unknown_count();
            (0..rank).try_for_each(|j| hide(&mut face, &format!("multiplier_{j}"), self.goal.span).map(drop))?;
            let multipliers = Vec::from_iter((first..first + rank).map(|i| self.unknown(i)));
            let rest = |i: usize| {
                graph.sub(slope[i], graph.dot(&multipliers, &Vec::from_iter(jacobian.iter().map(|row| row[i]))))
            };
            ((0..n).map(rest).collect(), (multipliers, Value::ONE))
        };
        let mut face = self.restricted(face, zeros, &stationary, &apart);
        if is_tested {
            let curvatures = tangents.curvatures(&jacobian, &slope, &multipliers, scale)?;
            let tests = self.signs(active, &multipliers[self.rank..]).into_iter().chain(curvatures);
            let may_fail = |&value: &Value| graph.as_constant(value).is_none_or(|constant| constant.is_negative());
            face.bounds.extend(tests.filter(may_fail).map(|value| Bound { value, relation: Relation::AtLeast }));
        }
        if self.faces.len() == limits::FACES {
            let limit = limits::FACES;
            return Err(Error::new(format!("the optimum can lie on more faces than the limit of {limit}")).help(
                "each set of inequalities that can be active together is a face: write `<` for those that never are",
            ));
        }
        self.faces.push(face);
        // The minors vanish at singular points too.
        if locus.is_some() && !by_minors {
            self.face(active, &[zeros, &singular].concat(), depth + 1)?;
        } else if !by_minors && !singular.is_empty() {
            self.dropped.push(Dropped::Singular { zeros: [zeros, &singular].concat(), apart });
        }
        Ok(())
    }

    /// What vanishes where the constraints have less than their `rank`, and the dimension of that set, if it has points.
    fn singular(
        &self,
        tangents: &Tangents,
        all: &[Value],
        rank: usize,
        zeros: &[Value],
        apart: &[Value],
    ) -> Result<(Vec<Value>, Option<usize>)> {
        let jacobian = tangents.jacobian(all)?;
        if !jacobian.iter().flatten().any(|&entry| self.system.graph.holds_unknown(entry)) {
            return Ok((Vec::new(), None));
        }
        if all.len() > rank {
            let higher = tangents.minors(&tangents.jacobian(&self.combined(all, rank + 1)?)?, rank + 1)?;
            let higher = self.combined(&higher, 1)?;
            if !higher.is_empty() && self.dimension(zeros, &[apart, &higher].concat())?.is_some() {
                return Err(Error::new("the constraints leave parts of different dimensions")
                    .help("optimise over each part on its own, or discard one with `!=`"));
            }
        }
        let minors = tangents.minors(&jacobian, rank)?;
        let locus = self.dimension(&[zeros, &minors].concat(), apart)?;
        Ok((minors, locus))
    }

    /// What must not be negative for the cost to rise off each wall, given the multipliers of the walls' zeros.
    fn signs(&self, active: &[Wall], mut multipliers: &[Value]) -> Vec<Value> {
        let (graph, mut signs) = (&self.system.graph, Vec::new());
        for wall in active {
            let (own, rest) = multipliers.split_at(self.zeros(wall).len());
            multipliers = rest;
            signs.push(own[0]);
            // At the tip of a cone, the pull on the length must outweigh that on the vector.
            if let Wall::Root(Root { squares: Some(squares), .. }) = wall {
                let pulls = own[1..]
                    .iter()
                    .zip(squares)
                    .map(|(&pull, square)| graph.div(graph.mul(pull, pull), graph.constant(&square.1)));
                signs.push(graph.sub(graph.mul(own[0], own[0]), graph.sum(pulls)));
            }
        }
        signs
    }
}
