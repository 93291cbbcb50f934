//! The elementary functions. A C header has only those that its system uses, so this is not printed.

use super::{Instructions, Real};
use crate::engine::operations::{ARCCOSINE, ARCSINE, COSINE, EXPONENTIAL, LOGARITHM, SINE};

macro_rules! call {
    ($name:ident $portable:ident $arguments:tt) => {{
        #[cfg(feature = "std")]
        let function = Real::$name;
        #[cfg(not(feature = "std"))]
        let function = libm::$portable;
        function $arguments
    }};
}

impl Instructions {
    pub fn elementary(self, code: usize, a: Real, b: Real) -> Real {
        function(code, a, b)
    }
}

#[inline]
pub fn function(code: usize, a: Real, b: Real) -> Real {
    match code {
        SINE => call!(sin sin(a)),
        COSINE => call!(cos cos(a)),
        EXPONENTIAL => call!(exp exp(a)),
        LOGARITHM => call!(ln log(a)),
        ARCSINE => call!(asin asin(a)),
        ARCCOSINE => call!(acos acos(a)),
        _ => call!(atan2 atan2(a, b)),
    }
}
