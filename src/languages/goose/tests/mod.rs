use super::LANGUAGE;
use crate::languages::tests::grouping;

#[test]
fn a_word_is_a_name_where_its_phrase_cannot_stand() {
    let text = "Untitled game game HONK Press y %% split\n to honk OPEN FANCY GATE
        SHOW ON TV y INFERIOR maybe MOAR y INFERIOR maybe -game MOAR my NOT GOOSE ? ! soul HONK CLOSE FANCY GATE";
    assert_eq!(grouping(&LANGUAGE, text), "(y Less maybe), (y LessOrEqual (Negate game)), (my NotEqual soul)");
}
