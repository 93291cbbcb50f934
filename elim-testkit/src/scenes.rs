//! Random inputs for the example systems: N(0, 1) coefficients, or a scene where the system stands for one.

use super::random::Random;

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| a * b).sum()
}

fn distance(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(a, b)| (a - b).powi(2)).sum::<f64>().sqrt()
}

/// Makes the rows orthonormal, by the method of Gram and Schmidt.
fn orthonormal<const N: usize>(mut rows: [[f64; N]; N]) -> [[f64; N]; N] {
    for i in 0..N {
        for j in (0..i).chain(0..i) {
            let (earlier, along) = (rows[j], dot(&rows[i], &rows[j]));
            rows[i].iter_mut().zip(earlier).for_each(|(x, y)| *x -= along * y);
        }
        let length = dot(&rows[i], &rows[i]).sqrt();
        rows[i] = rows[i].map(|x| x / length);
    }
    rows
}

/// A unit ray within a 70° view, and a point on it at a depth from 1 to 10.
fn sighting(random: &mut Random) -> [[f64; 3]; 2] {
    let reach = 35f64.to_radians().tan();
    let ray = [random.between(-reach, reach), random.between(-reach, reach), 1.0];
    let (length, depth) = (dot(&ray, &ray).sqrt(), random.between(1.0, 10.0));
    [ray.map(|x| x / length), ray.map(|x| x / length * depth)]
}

fn motion(random: &mut Random) -> impl Fn([f64; 3]) -> [f64; 3] + use<> {
    let (rotation, shift) = (orthonormal([(); 3].map(|()| random.normals::<3>())), random.normals::<3>());
    move |point| [0, 1, 2].map(|i| dot(&rotation[i], &point) + shift[i])
}

/// The null space of five matches between two views.
fn five_matches(random: &mut Random) -> Vec<f64> {
    let (moved, mut rows) = (motion(random), [(); 9].map(|()| random.normals::<9>()));
    for row in &mut rows[..5] {
        let [ray, point] = sighting(random);
        let seen = moved(point);
        *row = std::array::from_fn(|k| seen[k / 3] * ray[k % 3]);
    }
    orthonormal(rows)[5..].concat()
}

/// One input for the system of this name.
pub fn scene<const P: usize>(name: &str, random: &mut Random) -> [f64; P] {
    let mut params = random.normals::<P>().to_vec();
    let target = random.normals::<3>();
    match name {
        "circle_circle" => [2, 5].into_iter().for_each(|i| params[i] = random.between(0.5, 2.5)),
        "ellipse_normals" | "two_link_arm" => (0..2).for_each(|i| params[i] = random.between(0.5, 2.5)),
        "trilateration" => (0..3).for_each(|i| params[9 + i] = distance(&params[3 * i..][..3], &target)),
        "tdoa" => {
            let [a, b, c] = [0, 2, 4].map(|i| distance(&params[i..][..2], &target));
            params[6..].copy_from_slice(&[b - a, c - a]);
        }
        "ray_torus" => {
            (0..3).for_each(|i| (params[i], params[3 + i]) = (4.0 * params[i], target[i] - 4.0 * params[i]));
            params[6..].copy_from_slice(&[random.between(2.0, 3.5), random.between(0.3, 1.2)]);
        }
        "p3p" => {
            let (moved, sightings) = (motion(random), [(); 3].map(|()| sighting(random)));
            params = [sightings.map(|[ray, _]| ray), sightings.map(|[_, point]| moved(point))].concat().concat();
        }
        "five_point" => params = five_matches(random),
        _ => {}
    }
    params.try_into().unwrap()
}
