//! Makes "not assigned" nearly free for scalars.
//!
//! Sema leaves a check before every read of a variable, with the variable itself as its operand. Most are dropped here,
//! because every path to them assigns it. A variable that keeps one gets a flag, which its first stores set.

use crate::index::{Id, IndexVec};
use crate::quad::must_analysis::{self, Effect, Fact};
use crate::quad::{Check, FuncId, Op, Operand, Program, Quad, Ty, VarId, Variable};

fn variable_of(op: &Op) -> Option<VarId> {
    match *op {
        Op::Store(variable, _) | Op::Check(Check::Assigned(Operand::Var(variable)), _) => Some(variable),
        _ => None,
    }
}

pub fn add_flags(program: &mut Program) {
    let certain = must_analysis::analyse(program, |op| {
        let variable = variable_of(op)?;
        Some((Fact { key: variable.index(), is_global: program.variables[variable].owner.is_none() }, Effect::Makes))
    });

    let mut flags: IndexVec<VarId, Option<VarId>> = IndexVec::filled(None, program.variables.len());
    let mut local_flags: IndexVec<FuncId, Vec<VarId>> = IndexVec::filled(Vec::new(), program.functions.len());
    for (id, function) in program.functions.iter() {
        for (quad, _) in function.quads().zip(&certain[id]).filter(|&(_, &is_certain)| !is_certain) {
            if let Op::Check(Check::Assigned(Operand::Var(variable)), _) = quad.op
                && flags[variable].is_none()
            {
                let Variable { name, owner, span, .. } = program.variables[variable].clone();
                let flag = program.variables.push(Variable { name: name + ".assigned", ty: Ty::Bool, owner, span });
                flags[variable] = Some(flag);
                owner.inspect(|&owner| local_flags[owner].push(flag));
            }
        }
    }

    for id in program.functions.ids() {
        let function = &mut program.functions[id];
        let mut certain = certain[id].iter();
        for block in function.blocks.values_mut() {
            for (quad, &is_certain) in std::mem::take(&mut block.quads).into_iter().zip(&mut certain) {
                let flag = variable_of(&quad.op).and_then(|variable| flags[variable]).filter(|_| !is_certain);
                let effect = |op| Quad::effect(op, quad.span);
                match (&quad.op, flag) {
                    (Op::Check(Check::Assigned(_), _), None) => {}
                    (&Op::Check(_, site), Some(flag)) => {
                        block.quads.push(effect(Op::Check(Check::Assigned(Operand::Var(flag)), site)));
                    }
                    (_, Some(flag)) => block.quads.extend([effect(Op::Store(flag, Operand::bool(true))), quad]),
                    (_, None) => block.quads.push(quad),
                }
            }
        }
        let (start, span) = (function.start(), function.span);
        let clears = local_flags[id].iter().map(|&flag| Quad::effect(Op::Store(flag, Operand::bool(false)), span));
        function.blocks[start].quads.splice(..0, clears);
    }
}
