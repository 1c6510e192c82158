use super::LANGUAGE;
use crate::languages::tests::{formatted, grouping};

#[test]
fn not_lies_between_logic_and_comparison() {
    assert_eq!(
        grouping(&LANGUAGE, "proc p() { print(a or not b = c and d, 1e+2, 1e999) }"),
        "(a Or ((Not (b Equal c)) And d)), Float(100.0), HugeFloat"
    );
}

#[test]
fn formatting_tells_each_use_of_a_semicolon_and_a_bracket() {
    let text = "proc f(a int;b int)->int{return(a)*-b}#| entry |#proc g()var v[2]int;{loop;not(v[0]<1);v[0]<-1{\
        print(#| inner |#v)}}";
    insta::assert_snapshot!(formatted(&LANGUAGE, text), @r"
    proc f(a int; b int) -> int {
      return (a) * -b
    } #| entry |#

    proc g()
      var v [2]int;
    {
      loop ; not (v[0] < 1); v[0] <- 1 {
        #| inner |#
        print(v)
      }
    }
    ");
}
