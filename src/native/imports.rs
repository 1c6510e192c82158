//! Calls of the runtime, checked against its Rust types.
//!
//! [`call!`] takes a routine's Cranelift signature from the type of the Rust function. Too few arguments, or one of the
//! wrong kind, is an error when honkc is built, where it would otherwise be a crash of some user's program.

use cranelift_codegen::ir::{AbiParam, InstBuilder, Signature, Type, Value, types};
use cranelift_frontend::FunctionBuilder;
use honk_runtime::abi::tasks::Task;
use honk_runtime::console::{End, PrintStyle, ReadStyle};
use honk_runtime::math::MathFunction;
use honk_runtime::plot::PlotKind;
use honk_runtime::statistics::Statistic;

use super::code::Symbol;
use super::references::References;
use crate::index::Id;
use crate::quad::{Initial, SiteId, TextId, Ty};

/// Emits a call of a function in [`honk_runtime::abi::directory`], as in `call!(lowerer, honk_flush(site))`.
/// The first argument is anything with a `builder` and its `references`.
macro_rules! call {
    ($emitter:expr, $name:ident($($argument:expr),+ $(,)?)) => {{
        let routine: unsafe extern "C" fn($(call!(@infer $argument)),+) -> _ = honk_runtime::abi::directory::$name;
        let arguments = ($($argument,)+);
        let (builder, references) = (&mut $emitter.builder, &mut $emitter.references);
        $crate::native::imports::Routine::call(routine, stringify!($name), arguments, builder, references)
    }};
    (@infer $argument:expr) => { _ };
}
pub(super) use call;

/// An integer that the program computes, or the bits of a scalar.
#[derive(Clone, Copy)]
pub struct Word(pub Value);

#[derive(Clone, Copy)]
pub struct Float(pub Value);

#[derive(Clone, Copy)]
pub struct Pointer(pub Value);

/// What may be given for a parameter of the Rust type `P`. Each fills a whole 64-bit register.
pub trait Argument<P> {
    const TYPE: Type = types::I64;
    const IS_SITE: bool = false;

    fn value(self, builder: &mut FunctionBuilder) -> Value;
}

/// Things that the compiler knows, each with the parameter that takes it and its number.
macro_rules! constants {
    ($($argument:ty => $parameter:ty, $number:expr;)+) => {$(
        impl Argument<$parameter> for $argument {
            fn value(self, builder: &mut FunctionBuilder) -> Value {
                let number: fn(Self) -> i64 = $number;
                builder.ins().iconst(types::I64, number(self))
            }
        }
    )+};
}

constants! {
    u64 => usize, |count| count as i64;
    bool => bool, i64::from;
    TextId => u32, |text| text.index() as i64;
    Ty => Ty, |ty| ty as i64;
    Initial => Initial, |initial| initial as i64;
    End => End, |end| end as i64;
    PrintStyle => PrintStyle, |style| style as i64;
    ReadStyle => ReadStyle, |style| style as i64;
    MathFunction => MathFunction, |function| function as i64;
    Statistic => Statistic, |statistic| statistic as i64;
    PlotKind => PlotKind, |kind| kind as i64;
}

/// The number of a site that is known only at run time.
pub struct AnySite(pub Value);

impl Argument<u32> for AnySite {
    const IS_SITE: bool = true;

    fn value(self, _: &mut FunctionBuilder) -> Value {
        self.0
    }
}

impl Argument<u32> for SiteId {
    const IS_SITE: bool = true;

    fn value(self, builder: &mut FunctionBuilder) -> Value {
        builder.ins().iconst(types::I64, self.index() as i64)
    }
}

/// Values of the running program, each with a parameter that takes it.
macro_rules! values {
    ($($argument:ty => $(for<$generic:ident>)? [$parameter:ty], $ty:ident;)+) => {$(
        impl$(<$generic>)? Argument<$parameter> for $argument {
            const TYPE: Type = types::$ty;

            fn value(self, _: &mut FunctionBuilder) -> Value {
                self.0
            }
        }
    )+};
}

values! {
    Word => [u32], I64;
    Word => [u64], I64;
    Word => [i64], I64;
    Word => [usize], I64;
    Float => [f64], F64;
    Pointer => for<T> [*const T], I64;
    Pointer => for<T> [*mut T], I64;
    Pointer => for<T> [&T], I64;
    Pointer => [extern "C" fn()], I64;
    Pointer => [Task], I64;
}

/// The Rust type of a routine's result.
pub trait Returned {
    /// What the caller gets.
    type As;
    const TYPES: &[Type];

    fn wrap(results: &[Value]) -> Self::As;
}

macro_rules! results {
    ($($result:ty => $wrapper:ty, $types:expr, $wrap:expr;)+) => {$(
        impl Returned for $result {
            type As = $wrapper;
            const TYPES: &[Type] = &$types;

            fn wrap(results: &[Value]) -> $wrapper {
                let wrap: fn(&[Value]) -> $wrapper = $wrap;
                wrap(results)
            }
        }
    )+};
}

results! {
    () => (), [], |_| ();
    Never => (), [], |_| ();
    u64 => Word, [types::I64], |results| Word(results[0]);
    usize => Word, [types::I64], |results| Word(results[0]);
    f64 => Float, [types::F64], |results| Float(results[0]);
    *mut u8 => Pointer, [types::I64], |results| Pointer(results[0]);
}

/// The type `!`, which stable Rust lets us name only as a function's result.
type Never = <fn() -> ! as Function>::Result;

pub trait Function {
    type Result;
}

impl<R> Function for fn() -> R {
    type Result = R;
}

/// A function of the runtime that takes the tuple `A`.
pub trait Routine<A> {
    type Result;

    fn call(
        self,
        name: &'static str,
        arguments: A,
        builder: &mut FunctionBuilder,
        references: &mut References,
    ) -> Self::Result;
}

/// One implementation for each number of parameters: their types, the arguments' types, and their positions.
macro_rules! routines {
    ($(($($P:ident $A:ident $position:tt),+);)+) => {$(
        impl<R: Returned, $($P, $A: Argument<$P>),+> Routine<($($A,)+)> for unsafe extern "C" fn($($P),+) -> R {
            type Result = R::As;

            fn call(
                self,
                name: &'static str,
                arguments: ($($A,)+),
                builder: &mut FunctionBuilder,
                references: &mut References,
            ) -> R::As {
                let values = [$(arguments.$position.value(builder)),+];
                let signature = Signature {
                    params: vec![$(AbiParam::new($A::TYPE)),+],
                    returns: R::TYPES.iter().copied().map(AbiParam::new).collect(),
                    call_conv: builder.func.signature.call_conv,
                };
                let call = references.call(builder, Symbol::Routine(name), || signature, &values);
                if [$($A::IS_SITE),+].contains(&true) {
                    references.failing_calls.insert(call);
                }
                R::wrap(builder.inst_results(call))
            }
        }
    )+};
}

// A ninth would go on the stack on Arm, where macOS packs small arguments.
routines! {
    (P0 A0 0);
    (P0 A0 0, P1 A1 1);
    (P0 A0 0, P1 A1 1, P2 A2 2);
    (P0 A0 0, P1 A1 1, P2 A2 2, P3 A3 3);
    (P0 A0 0, P1 A1 1, P2 A2 2, P3 A3 3, P4 A4 4);
    (P0 A0 0, P1 A1 1, P2 A2 2, P3 A3 3, P4 A4 4, P5 A5 5);
    (P0 A0 0, P1 A1 1, P2 A2 2, P3 A3 3, P4 A4 4, P5 A5 5, P6 A6 6);
    (P0 A0 0, P1 A1 1, P2 A2 2, P3 A3 3, P4 A4 4, P5 A5 5, P6 A6 6, P7 A7 7);
}
