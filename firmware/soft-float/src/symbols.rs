//! The names by which compiled code calls for arithmetic, from Arm's run-time ABI. An `f64` is passed
//! as a `u64` is. The compiler's own definitions are weak, so these replace them.

/// Of the Cortex-M cores, those without atomics have no division and no long multiplication.
pub(crate) const M0: bool = cfg!(not(target_has_atomic = "32"));

macro_rules! symbols {
    ($($name:ident($a:ident, $b:ident) -> $result:ty = $value:expr;)*) => {$(
        #[unsafe(no_mangle)]
        #[inline(never)]
        extern "aapcs" fn $name($a: u64, $b: u64) -> $result {
            $value
        }
    )*};
}

symbols! {
    __aeabi_ddiv(a, b) -> u64 = crate::divide::<M0>(a, b);
    __aeabi_dcmplt(a, b) -> u32 = crate::is_less(a, b).into();
    __aeabi_dcmpgt(a, b) -> u32 = crate::is_less(b, a).into();
    __aeabi_dcmple(a, b) -> u32 = crate::is_at_most(a, b).into();
    __aeabi_dcmpge(a, b) -> u32 = crate::is_at_most(b, a).into();
    __aeabi_dcmpeq(a, b) -> u32 = crate::is_equal(a, b).into();
    __aeabi_dcmpun(a, b) -> u32 = (crate::is_nan(a) || crate::is_nan(b)).into();
}
