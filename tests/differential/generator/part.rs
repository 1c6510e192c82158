//! The globals and functions of a program. Many are made, so that statements have a choice, and only those that are
//! used are kept, so that the program stays small.

use std::mem;

use super::value::Variable;
use super::{Body, Generator};

#[derive(Default)]
pub struct Part {
    pub name: String,
    /// Of globals.
    pub declarations: Vec<String>,
    pub function: String,
    /// The statements with which `main` gives a global its first value, and what they read.
    pub set_up: String,
    pub input: String,
}

impl Generator {
    /// Adds the global that `write` declares and sets up. It may be called from anywhere.
    pub fn global(&mut self, write: impl FnOnce(&mut Self) -> Variable) -> Variable {
        let (variable, body) = self.apart(Body::default(), write);
        let Body { declarations, text, input, .. } = body;
        self.parts.push(Part { name: variable.name.clone(), declarations, set_up: text, input, ..Part::default() });
        variable
    }

    /// Adds a global that every later statement may use.
    pub fn shared_global(&mut self, write: impl FnOnce(&mut Self) -> Variable) {
        let variable = self.global(write);
        self.globals.push(variable.clone());
        self.scope.push(variable);
    }

    /// Lets `write` fill another body than the current one. It sees only the shared globals.
    pub fn apart<T>(&mut self, body: Body, write: impl FnOnce(&mut Self) -> T) -> (T, Body) {
        let outer_body = mem::replace(&mut self.body, body);
        let outer_scope = mem::replace(&mut self.scope, self.globals.clone());
        let result = write(self);
        self.scope = outer_scope;
        (result, mem::replace(&mut self.body, outer_body))
    }

    /// A part comes after those that it uses, so one pass from the end finds all that `main` needs.
    pub fn drop_unused_parts(&mut self) {
        let mut used = self.body.text.clone();
        for part in mem::take(&mut self.parts).into_iter().rev() {
            if used.contains(&part.name) {
                used += &part.function;
                used += &part.set_up;
                self.parts.insert(0, part);
            }
        }
        self.scope.retain(|variable| used.contains(&variable.name));
    }
}
